namespace PieGain.Pde.Syntax;

/// <summary>Decides where one statement ends and the next starts.</summary>
internal static class LineJoiner
{
    public static List<List<Token>> Statements(SourceText source)
    {
        List<List<Token>> statements = [];
        List<Token> current = [], previous = [];
        bool hasEquals = false, previousJoinedBySign = false;
        int depth = 0;
        foreach (var line in Lines(source))
        {
            bool equates = line.TakeWhile(token => token.Text != ";").Any(token => token.Text == "="), joinedBySign = false;
            if (current is [.., { Text: Lexer.Continuation }])
            {
                current.RemoveAt(current.Count - 1);
            }
            else if (current.Count > 0 && !Continues(line, equates, out joinedBySign))
            {
                // After "a = b", the lines "- c" and "+ d = 0" could be split on either side of "- c".
                if (previousJoinedBySign && (line[0].Text == "+" || (line[0].Text == "-" && Indent(line) > Indent(previous))))
                {
                    throw source.Error(previous[0].Span.Start, "this line could end the equation above or start the one below; end each line that goes on with its + or -");
                }

                Finish();
            }

            foreach (var token in line)
            {
                if (token.Text == ";" && depth <= 0)
                {
                    Finish();
                    continue;
                }

                current.Add(token.Text == ";" ? token with { Text = "," } : token);
                depth += token.Opens ? 1 : token.Closes ? -1 : 0;
                hasEquals |= token.Text == "=";
            }

            (previous, previousJoinedBySign) = (line, joinedBySign && current.Count > 0);
        }

        Finish();
        return statements;

        int Indent(List<Token> line) => line[0].Span.Start - source.Line(line[0].Line).Start;

        // Two lines that each have an = are two statements, unless a comma lists them together.
        bool Continues(List<Token> line, bool equates, out bool bySign)
        {
            bySign = false;
            if (StatementParser.StartsWithKeyword(line))
            {
                return false;
            }

            if (current[^1].Text == "," && depth <= 0)
            {
                return !equates || hasEquals;
            }

            if (equates && (hasEquals || StatementParser.StartsWithKeyword(current)) && line[0].Text != "=")
            {
                return false;
            }

            bool unfinished = depth > 0 || current[^1].Text is "+" or "-" or "*" or "/" or "^" or "=";
            bySign = !unfinished && hasEquals && line[0].Text is "+" or "-";
            return unfinished || line[0].Text is "+" or "-" or "*" or "/" or "^" or "=" or ",";
        }

        void Finish()
        {
            if (current.Count > 0)
            {
                statements.Add(current);
            }

            (current, hasEquals, depth) = ([], false, 0);
        }
    }

    private static List<List<Token>> Lines(SourceText source)
    {
        List<List<Token>> lines = [];
        foreach (var token in Lexer.Read(source))
        {
            if (lines.Count == 0 || lines[^1][0].Line != token.Line)
            {
                lines.Add([]);
            }

            lines[^1].Add(token);
        }

        return lines;
    }
}
