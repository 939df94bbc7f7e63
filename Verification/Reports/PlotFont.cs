using ScottPlot;
using SkiaSharp;

namespace PieGain.Verification.Reports;

/// <summary>The bundled font. Without it, a machine with no fonts draws plots with no text and no error.</summary>
internal sealed class PlotFont : IFontResolver
{
    private const string FontName = "PieGain Plot";

    static PlotFont() => Fonts.FontResolvers.Insert(0, new PlotFont());

    public static void Apply(Plot plot) => plot.Font.Set(FontName);

    public static void Apply(LabelStyle label) => label.FontName = FontName;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => CreateTypeface(fontName, weight > FontWeight.Medium, false);

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic)
    {
        if (fontName != FontName)
        {
            return null;
        }

        using var file = BuildInfo.Open(bold ? "DejaVuSans-Bold.ttf" : "DejaVuSans.ttf");
        using var data = SKData.Create(file);
        return SKTypeface.FromData(data);
    }
}
