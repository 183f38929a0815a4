using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace GeoInterp.Gdal;

/// <summary>Strings and string lists as GDAL passes them.</summary>
internal static unsafe class NativeText
{
    /// <summary>
    /// Reads a string that GDAL owns. GDAL passes on the bytes of a file that declares no encoding, so whatever is
    /// not UTF-8 is taken as Windows-1252.
    /// </summary>
    public static string Read(nint text)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text);
        var encoding = Utf8.IsValid(bytes) ? null : CodePagesEncodingProvider.Instance.GetEncoding(1252);
        return (encoding ?? Encoding.UTF8).GetString(bytes);
    }

    /// <summary>Reads a string that the caller owns, and frees it.</summary>
    public static string Take(nint text)
    {
        string result = Read(text);
        CplApi.VSIFree(text);
        return result;
    }

    /// <summary>Reads a list that the caller owns, and frees it.</summary>
    public static List<string> TakeList(nint list)
    {
        var items = new List<string>();
        for (nint* item = (nint*)list; item != null && *item != 0; item++)
        {
            items.Add(Read(*item));
        }

        CplApi.CSLDestroy(list);
        return items;
    }

    /// <summary>Adds the null that ends a list.</summary>
    public static string?[] List(params IEnumerable<string> items) => [.. items, null];
}
