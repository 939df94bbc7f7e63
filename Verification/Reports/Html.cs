using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace PieGain.Verification.Reports;

/// <summary>Markup. It is made from an interpolated string whose holes are escaped unless they are markup themselves, so text cannot become a tag.</summary>
internal readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty => default;

    public bool IsEmpty => string.IsNullOrEmpty(_markup);

    public static Html Of(Builder builder) => new(builder.Markup.ToString());

    public static Html Text(string? text) => Of($"{text}");

    /// <summary>A whole page, which loads nothing and may run no script.</summary>
    public static string Page(string title, Html body) => Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>{title}</title>
        <style>
        {new Html(BuildInfo.Text("report.css"))}</style>
        </head>
        <body>
        <main>
        {body}
        <footer>PieGain {BuildInfo.Version} · {BuildInfo.Platform}</footer>
        </main>
        </body>
        </html>

        """).ToString();

    public override string ToString() => _markup ?? "";

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Markup { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => Markup.Append(markup);

        public void AppendFormatted(string? text) => Markup.Append(WebUtility.HtmlEncode(Words.Printable(text ?? "")));

        public void AppendFormatted(int number) => Markup.Append(Numbers.Full(number));

        public void AppendFormatted(Html html) => Markup.Append(html._markup);

        public void AppendFormatted(IEnumerable<Html> parts) => Markup.AppendJoin("", parts);

        public void AppendFormatted(byte[] data) => Markup.Append(Convert.ToBase64String(data));
    }
}
