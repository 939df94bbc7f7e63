namespace PieGain.Pde;

/// <summary>A mistake in a file that a user wrote. The message is <c>file:line:column: cause</c>, and <see cref="Exception.Source"/> is the file.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(string source, int line, int column, string cause, string excerpt = "")
        : base(line > 0 ? FormattableString.Invariant($"{source}:{line}:{column}: {cause}") : $"{source}: {cause}") =>
        (Source, Line, Column, Cause, Excerpt) = (source, line, column, cause, excerpt);

    /// <summary>The line, from 1; 0 if the file could not be opened.</summary>
    public int Line { get; }

    /// <summary>The column, from 1; 0 if the file could not be opened.</summary>
    public int Column { get; }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>The line and, under it, a caret at the column. Empty if there is no line to show.</summary>
    public string Excerpt { get; }
}
