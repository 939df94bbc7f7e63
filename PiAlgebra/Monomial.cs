namespace PieGain.PiAlgebra;

/// <summary>A variable of a polynomial: the coordinates, and the paper's variables of integration θ (along x) and ν (along y).</summary>
public enum Variable
{
    /// <summary>x.</summary>
    X,

    /// <summary>y.</summary>
    Y,

    /// <summary>θ, which runs along x.</summary>
    Theta,

    /// <summary>ν, which runs along y.</summary>
    Nu,
}

/// <summary>The powers in x^X y^Y θ^Theta ν^Nu.</summary>
/// <param name="X">The power of x.</param>
/// <param name="Y">The power of y.</param>
/// <param name="Theta">The power of θ.</param>
/// <param name="Nu">The power of ν.</param>
public readonly record struct Monomial(int X, int Y, int Theta = 0, int Nu = 0)
{
    /// <summary>The power of one variable.</summary>
    public int Power(Variable variable) => variable switch { Variable.X => X, Variable.Y => Y, Variable.Theta => Theta, _ => Nu };

    internal Monomial With(Variable variable, int power) => variable switch
    {
        Variable.X => this with { X = power },
        Variable.Y => this with { Y = power },
        Variable.Theta => this with { Theta = power },
        _ => this with { Nu = power },
    };

    internal Monomial Times(Monomial other) => new(X + other.X, Y + other.Y, Theta + other.Theta, Nu + other.Nu);
}
