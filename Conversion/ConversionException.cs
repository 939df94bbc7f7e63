using PieGain.Pde;

namespace PieGain.Conversion;

/// <summary>Why boundary conditions cannot be used.</summary>
public enum BoundaryFault
{
    /// <summary>An edge or a corner lacks a condition.</summary>
    TooFew,

    /// <summary>There are more conditions than the derivatives allow.</summary>
    TooMany,

    /// <summary>A condition repeats or contradicts others.</summary>
    Dependent,

    /// <summary>Two conditions disagree at a corner.</summary>
    CornerConflict,

    /// <summary>Solving for the boundary values gives kernels that are not polynomials.</summary>
    NoPolynomialInverse,

    /// <summary>The conditions may be well posed, but the method does not reach them.</summary>
    OutsideMethod,

    /// <summary>The conversion failed its own exact check: a fault in PieGain.</summary>
    IdentityFailed,
}

/// <summary>A model has no PIE. The message is <c>file:line: cause. Remedy.</c>, without the line if no single one is at fault.</summary>
public sealed class ConversionException : Exception
{
    internal ConversionException(PdeModel model, BoundaryFault fault, int line, string cause, string remedy)
        : base(FormattableString.Invariant($"{model.Source}{(line > 0 ? ":" : "")}{line:#}: {cause}. {remedy}.")) =>
        (Fault, Line, Cause, Remedy) = (fault, line, cause, remedy);

    /// <summary>The kind of fault.</summary>
    public BoundaryFault Fault { get; }

    /// <summary>The line of the condition at fault, from 1; 0 if no single line is.</summary>
    public int Line { get; }

    /// <summary>What is wrong, with the edge, corner or lines.</summary>
    public string Cause { get; }

    /// <summary>What to do about it.</summary>
    public string Remedy { get; }

    internal static ConversionException IdentityFailed(PdeModel model, string identity) =>
        new(model, BoundaryFault.IdentityFailed, 0, $"the conversion fails its own check that {identity}", "This is a fault in PieGain: please report it with the model");
}
