using PieGain.Lpi.LegendreCone.Adaptation;
using PieGain.Lpi.LegendreCone.Local;
using PieGain.Lpi.LegendreCone.Programs;
using PieGain.Lpi.Search;

namespace PieGain.Lpi.Goals;

/// <summary>The least γ, with a lower bound from the same storage where there is one model.</summary>
internal sealed record GainGoal(double Level) : Goal(Level)
{
    /// <summary>The grids' estimate, if there is one yet. The solver need be no more exact than its distance from that calls for.</summary>
    public double? Estimate { get; init; }

    public override Rational StorageFactor => 0;

    public override double? GainScale => Level;

    public override IEnumerable<Snapshot> Snapshots(Survey survey, int richness) => survey.ForGain(richness);

    /// <summary>Adds γ|w|² + γ|ζ|². The supply's −2ζᵀz is part of the local match.</summary>
    public override SdpProgram Complete(LegendreProgram program)
    {
        foreach (var form in program.Dissipations)
        {
            var squares = form.Frame.Setting.Priced.Select(priced => (priced.Atom, (Polynomial)priced.Price));
            form.AddSquares(ProgramBuilder.Objective, [.. squares]);
        }

        // With no input V falls, and a stable model takes it to 0. So it was not negative to start with.
        program.Forms[Side.OfStorage].Wide.IsLikelySlack = true;
        program.AddFloors();
        program.Builder.AddIdentity(ProgramBuilder.Constant, -program.Margin);
        double highestPeak = program.Surveys.Max(survey => survey.Peaks[0].Gain);
        double justBelowTheGain = Math.Min(highestPeak, Estimate ?? highestPeak) * (1 - (100 * program.Margin));
        var posed = program.Builder.Build(cost: 1 / program.Rung.Gain);
        return posed with { Benchmark = justBelowTheGain / program.Rung.Gain, BenchmarkIsGuess = true };
    }

    public override double? Value(LegendreProgram program, IReadOnlyList<double> values) => values[ProgramBuilder.Objective];

    public override Piece Round(LegendreProgram program, IReadOnlyList<double> values)
    {
        var bound = Rounding.Up(Rational.FromDouble(values[ProgramBuilder.Objective]));
        var argument = program.Argument(values, bound);
        var box = program.Rung.Problem.Box;
        double[] atBound = [bound.ToDouble(), .. values.Skip(1)];
        var drive = box.Ranges.IsEmpty ? Drive.Of(program, atBound) : null;
        if (drive?.LowerBound(bound) is not { } lower)
        {
            return new(box, new GainBound(bound), argument);
        }

        // Each phase of the drive adds its amplitude to the bounded functionals.
        var sum = argument.Dissipations[0];
        var amplitudes = lower.Phases.Select((_, k) => new MomentRange(new(Signal.Amplitude, k), Weight.One, new(0, 0)));
        var bordered = sum with { Rest = [.. sum.Rest, .. amplitudes] };
        return new(box, new GainBound(bound, lower), argument with { Dissipations = [bordered] });
    }
}
