namespace PieGain.FiniteDifference.Fronts;

/// <summary>The LU factors of a real square matrix A.</summary>
internal interface IRealFactors
{
    /// <summary>How many entries of the factors are not zero.</summary>
    int Entries { get; }

    /// <summary>A x = b.</summary>
    void Solve(double[] right, double[] solution);

    /// <summary>Aᵀ x = b.</summary>
    void SolveTransposed(double[] right, double[] solution);
}
