using System.Text;
using System.Text.Unicode;

namespace PieGain.Pde;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
internal static class TextFile
{
    /// <exception cref="ModelException">The file cannot be opened, is too large or is not text.</exception>
    public static string Read(string path, long maxBytes)
    {
        using MemoryStream content = new();
        try
        {
            // A pipe has no length, so count while reading.
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            bool tooLarge = file.CanSeek && file.Length > maxBytes;
            byte[] buffer = new byte[1 << 16];
            for (int count; !tooLarge && (count = file.Read(buffer)) > 0; tooLarge = content.Length > maxBytes)
            {
                content.Write(buffer, 0, count);
            }

            if (tooLarge)
            {
                throw new ModelException(path, 1, 1, FormattableString.Invariant($"the file is larger than the limit of {maxBytes:N0} bytes"));
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ModelException(path, 0, 0, e switch
            {
                _ when Directory.Exists(path) => "this is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                UnauthorizedAccessException => "no permission to read the file",
                _ => $"the file cannot be read: {e.Message}",
            });
        }

        string text = Decode(content.GetBuffer().AsSpan(0, (int)content.Length));
        return text.Contains('\0') ? throw new ModelException(path, 1, 1, "this is not a text file; save it as plain text") : text;
    }

    /// <summary>The text without its byte-order mark, and without the padding or end-of-file mark of old systems.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => (bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(bytes),
        [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        [0xEF, 0xBB, 0xBF, .. var rest] => DecodeNarrow(rest),
        _ => DecodeNarrow(bytes),
    }).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');

    // Line by line, since a comment in a legacy code page may have been pasted into a UTF-8 file.
    private static string DecodeNarrow(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
        StringBuilder text = new(bytes.Length);
        while (!bytes.IsEmpty)
        {
            var piece = bytes.IndexOfAny("\r\n#"u8) is >= 0 and var end ? bytes[..(end + 1)] : bytes;
            text.Append((Utf8.IsValid(piece) ? Encoding.UTF8 : legacy).GetString(piece));
            bytes = bytes[piece.Length..];
        }

        return text.ToString();
    }
}
