using System.Globalization;
using PieGain.Verification.Suites;
using static PieGain.Verification.Reports.Parts;

namespace PieGain.Verification.Reports;

/// <summary>The paper's results beside ours.</summary>
internal static class PaperSection
{
    public static Html Render(PaperResults paper)
    {
        const int Grid = PaperResults.FigureGrid;
        var excess = Chart.Lines(
            new("λ"), new("excess over the estimate", IsLogarithmic: true),
            new("proved bound", Stroke.ProvedPoints, SweepPage.Along(paper.Figure, f => f.Gap)),
            new($"{Grid}×{Grid} grid", Stroke.Other, SweepPage.Along(paper.Figure, f => (f.Grids.GainOn(Grid) / f.Grids.Value) - 1)));
        var printed = paper.Table.Where(row => row.AsPrinted is not null).Select(row => $"{Numbers.Digits(row.AsPrinted!.Value, 4)} for {row.Model}");
        return Html.Of($"""
            <p>The examples of D. Jagt and M. Peet, <i>L<sub>2</sub>-Gain Analysis of Coupled Linear 2D PDEs using Linear PI Inequalities</i>, computed again in this run.</p>
            {Figures(
                SweepPage.GainFigure(paper.Figure, Grid, "The paper's figure, redrawn", $"The KISS model for λ = 9, …, 19: our bound, and the {Grid}×{Grid} grid that the paper compares with."),
                Figure(excess, "The same, relative to the extrapolated estimate", "A coarse grid overestimates the gain, which is why a valid bound can lie below it."))}
            <details><summary>The figure's values</summary>{SweepPage.Values(paper.Figure, [Grid])}</details>
            <h3>The paper's table</h3>
            {Table("llr", ["Model", "From", .. PaperResults.TableGrids.Select(n => $"Grid {n}×{n}"), "Bound", "Time for the bound"], paper.Table.SelectMany(Rows))}
            <p class="aside">The paper's times are CPU times on other hardware. Ours are elapsed times, with the exact check and the cross-check.</p>
            <p><b>A misprint.</b> The paper prints <i>g</i> = 1 − 2(<i>x</i> − ½)² + 2(<i>y</i> − ½)², with which the estimated gains are {string.Join(" and ", printed)}.
            Its table needs one more pair of brackets, <i>g</i> = 1 − 2((<i>x</i> − ½)² + (<i>y</i> − ½)²), and that is the <i>g</i> used here.</p>
            """);
    }

    private static IEnumerable<Html[]> Rows(PaperRow row)
    {
        static string FourDecimals(double value) => value.ToString("0.0000", CultureInfo.InvariantCulture);
        yield return [Html.Text(row.Model), Html.Text("paper"), .. row.GridGains.Select(gain => Number(gain, FourDecimals)), Number(row.Bound, FourDecimals), Number(row.Seconds, Numbers.Seconds)];
        yield return
        [
            Html.Empty, Html.Text("PieGain"), .. PaperResults.TableGrids.Select(n => Number(row.Ours.Grids.GainOn(n), FourDecimals)),
            Html.Of($"<b>{Number(row.Ours.Proved, Numbers.Full)}</b>"), Number(row.Ours.Elapsed.TotalSeconds, Numbers.Seconds),
        ];
    }
}
