using System.Numerics;
using System.Runtime.Intrinsics;

namespace PieGain.Sdp;

/// <summary>The operations of a product on a vector register, so that one kernel serves both widths.</summary>
internal interface ILanes<TVector>
{
    static abstract int Count { get; }

    static abstract TVector Repeat(double value);

    static abstract TVector Load(ref double first);

    static abstract void Store(ref double first, TVector values);

    /// <summary>a · b + c.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);
}

/// <summary>The runtime's own choice, which is at most 256 bits wide.</summary>
internal readonly struct UsualLanes : ILanes<Vector<double>>
{
    public static int Count => Vector<double>.Count;

    public static Vector<double> Repeat(double value) => new(value);

    public static Vector<double> Load(ref double first) => Vector.LoadUnsafe(ref first);

    public static void Store(ref double first, Vector<double> values) => values.StoreUnsafe(ref first);

    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) => Vector.MultiplyAddEstimate(a, b, c);
}

/// <summary>512 bits.</summary>
internal readonly struct WideLanes : ILanes<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    public static Vector512<double> Repeat(double value) => Vector512.Create(value);

    public static Vector512<double> Load(ref double first) => Vector512.LoadUnsafe(ref first);

    public static void Store(ref double first, Vector512<double> values) => values.StoreUnsafe(ref first);

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);
}
