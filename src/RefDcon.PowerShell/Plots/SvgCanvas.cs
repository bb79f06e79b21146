using System.Text;
using System.Xml;
using System.Xml.Linq;
using OxyPlot;

namespace RefDcon.PowerShell.Plots;

/// <summary>An SVG document that OxyPlot draws into. All text is literal, where OxyPlot's own titles would read ^{} and _{} as markup.</summary>
internal sealed class SvgCanvas : IDisposable
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const double FontSize = 12;

    public static readonly OxyColor Ink = OxyColor.Parse("#1C2430");
    public static readonly OxyColor Muted = OxyColor.Parse("#5B6675");
    public static readonly OxyColor Original = OxyColor.Parse("#6F7A89");
    public static readonly OxyColor Result = OxyColor.Parse("#0B5CC4");
    public static readonly OxyColor Warning = OxyColor.Parse("#9A4E00");

    private readonly MemoryStream buffer = new();
    private readonly int width, height;

    public SvgCanvas(int width, int height)
    {
        (this.width, this.height) = (width, height);

        // The only text measurer in OxyPlot.Core: it knows Arial's metrics, which are Helvetica's, and needs no installed font.
#pragma warning disable CS0618
        var measurer = new PdfRenderContext(width, height, OxyColors.White);
#pragma warning restore CS0618

        // The last argument places text by coordinates, since Word and Inkscape ignore dominant-baseline.
        Context = new SvgRenderContext(buffer, width, height, true, measurer, OxyColors.White, true);
    }

    public SvgRenderContext Context { get; }

    /// <summary>In pixels; the measurer answers in points.</summary>
    public double WidthOf(string text, bool bold = false) => Context.MeasureText(Printable(text), "Arial", FontSize, Weight(bold)).Width * 96 / 72;

    /// <summary>Draws one line of text, centred on <paramref name="y"/> and cut to <paramref name="maxWidth"/>.</summary>
    public void Text(
        double x, double y, string text, OxyColor color, double maxWidth, HorizontalAlignment align = HorizontalAlignment.Left, bool bold = false)
    {
        // No glyph is narrower than two pixels, which bounds the work for a very long text.
        string whole = Printable(text), shown = whole;
        for (int length = Math.Min(whole.Length, (int)(maxWidth / 2)); length > 0 && WidthOf(shown, bold) > maxWidth; length--)
        {
            shown = Printable(whole.Substring(0, length - 1)).TrimEnd() + "...";
        }

        Context.DrawText(new ScreenPoint(x, y), shown, color, Font, FontSize, Weight(bold), 0, align, VerticalAlignment.Middle, null);
    }

    /// <summary>Ends the drawing and writes it, with a view box so that it scales, and a title for screen readers.</summary>
    public void Save(Stream target, string title)
    {
        Context.Complete();
        Context.Flush();
        using var reader = XmlReader.Create(new MemoryStream(buffer.ToArray()), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        XElement svg = XDocument.Load(reader).Root;
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {width} {height}"));
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Printable(title)));
        using var writer = XmlWriter.Create(target, new XmlWriterSettings { Encoding = new UTF8Encoding(false), NewLineChars = "\n" });
        svg.Save(writer);
    }

    public void Dispose()
    {
        Context.Dispose();
        buffer.Dispose();
    }

    private static double Weight(bool bold) => bold ? FontWeights.Bold : FontWeights.Normal;

    // XML cannot hold control characters or half a surrogate pair; a trip through UTF-8 replaces the latter.
    private static string Printable(string text) => string.Concat(
        Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Select(c => char.IsControl(c) || c >= '\uFFFE' ? ' ' : c));
}
