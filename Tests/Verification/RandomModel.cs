using PieGain.Pde;

namespace PieGain.Tests.Verification;

/// <summary>How a random model is written down. Each way describes the same system, but for the factor on its input.</summary>
internal sealed record Writing(bool IsSwapped = false, int ShiftX = 0, int ShiftY = 0, string InputFactor = "1");

/// <summary>A seeded model: diffusion with a flow and any edges, a coupled pair, an immobile species, a damped wave, or transport. Some are unstable.</summary>
internal sealed class RandomModel
{
    private readonly Random _random;
    private readonly Writing _writing;
    private readonly (string Name, int Lower, string Length)[] _axes;
    private readonly List<string> _lines = [];

    private RandomModel(int seed, Writing writing)
    {
        (_random, _writing) = (new(seed), writing);
        _axes = [(writing.IsSwapped ? "y" : "x", writing.ShiftX, Pick("1", "1", "3/2", "2")), (writing.IsSwapped ? "x" : "y", writing.ShiftY, Pick("1", "1", "1/2"))];
    }

    public static PdeModel Of(int seed, Writing writing = null) => PdeModel.Parse(new RandomModel(seed, writing ?? new()).Write(), $"random-{seed}");

    private string Write()
    {
        _lines.Add("domain " + string.Join(", ", _axes.OrderBy(axis => axis.Name).Select(axis => $"{axis.Name} in [{axis.Lower}, {axis.Lower} + {axis.Length}]")));
        string input = $"({_writing.InputFactor})*{Profile()}*w", states = "u, v";
        switch (_random.Next(8))
        {
            case 0:
                _lines.Add($"u_t = {Diffusion("u")} + ({Number(-4, 8)})*u - {Number(1, 12)}*v + {input}");
                _lines.Add($"v_t = {Diffusion("v")} + {Number(1, 12)}*u + ({Number(-4, 4)})*v");
                Edges("u", "v");
                break;
            case 1:
                _lines.Add($"u_t = {Diffusion("u")} + ({Number(-4, 8)})*u - {Number(1, 9)}*v + {input}");
                _lines.Add($"v_t = {Number(1, 5)}*u - {Number(1, 3)}*v");
                Edges("u");
                break;
            case 2:
                _lines.Add("u_t = v");
                _lines.Add($"v_t = {Diffusion("u")} - {Number(1, 3)}*u - {Number(1, 4)}*v + {input}");
                Edges("u", "v");
                break;
            case 3:
                states = "u";
                bool[] isForward = [_random.Next(2) == 0, _random.Next(2) == 0];
                _lines.Add($"u_t = ({Number(-2, 0)})*u + {input}" + string.Concat(_axes.Select((axis, k) => $" {(isForward[k] ? '-' : '+')} {Number(1, 3)}*u_{axis.Name}")));
                _lines.AddRange(Enumerable.Range(0, 2).Select(k => $"{Trace("u", k, isUpper: !isForward[k])} = 0"));
                break;
            default:
                states = "u";
                string flow = Pick("", $" + ({Number(-3, 3)})*u_{_axes[0].Name}", $" + {Profile()}*u_{_axes[1].Name}");
                _lines.Add($"u_t = {Pick("1", "1", $"(1 + {Coordinate(0)}/2)")}*{Diffusion("u")}{flow} + ({Number(-4, 12)})*{Pick("1", Profile())}*u + {input}");
                Edges("u");
                break;
        }

        return $"state {states}\ninput w\noutput z\nz = int({Profile()}*u)\n" + string.Join('\n', _lines);
    }

    private string Diffusion(string state) => $"({Pick("1", "1/2", "2")}*{state}_{_axes[0].Name}{_axes[0].Name} + {state}_{_axes[1].Name}{_axes[1].Name})";

    private void Edges(params string[] states)
    {
        for (int k = 0; k < 2; k++)
        {
            string across = "_" + _axes[k].Name, loss = Number(1, 3);
            int kind = _random.Next(6);
            _lines.AddRange(states.SelectMany(u => kind switch
            {
                0 => [$"{Trace(u, k, false)} = 0", $"{Trace(u + across, k, true)} = 0"],
                1 => [$"{Trace(u + across, k, false)} = {loss}*{Trace(u, k, false)}", $"{Trace(u, k, true)} = 0"],
                2 => [$"{Trace(u + across, k, false)} = 0", $"{Trace(u + across, k, true)} = 0"],
                3 => [$"{Trace(u, k, false)} = {Trace(u, k, true)}", $"{Trace(u + across, k, false)} = {Trace(u + across, k, true)}"],
                _ => new[] { $"{Trace(u, k, false)} = 0", $"{Trace(u, k, true)} = 0" },
            }));
        }
    }

    private string Trace(string signal, int axis, bool isUpper)
    {
        string end = $"{_axes[axis].Lower}" + (isUpper ? $" + {_axes[axis].Length}" : "");
        return _axes[axis].Name == "x" ? $"{signal}({end}, y)" : $"{signal}(x, {end})";
    }

    private string Coordinate(int axis) => $"({_axes[axis].Name} - ({_axes[axis].Lower}))";

    private string Profile() => Pick("1", $"(1 + {Coordinate(0)})", $"(2 - {Coordinate(1)})", $"(1 + {Coordinate(0)}*{Coordinate(1)})");

    private string Number(int least, int most) => $"{_random.Next(2 * least, (2 * most) + 1)}/2";

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];
}
