using OxyPlot;

namespace RefDcon.PowerShell.Plots;

/// <summary>A picture: a panel for each region and one for the reference line, and a row for each data set or for before and after.</summary>
internal sealed class SvgFigure(IReadOnlyList<PpmRange> regions, string? title, int width, int? height) : IPlotFile
{
    private const int MaxItems = 256;
    private const double Margin = 18, PanelGap = 32, CaptionHeight = 46, LineHeight = 18;

    // For each data set, its part in each panel.
    private readonly List<PlotItem[]> parts = [];

    public int Count => parts.Count;

    private PlotItem Head => parts[0][0];

    private bool IsBeforeAndAfter => Count == 1 && Head.Outcome is not null;

    private IEnumerable<PlotItem> Items => parts.Select(item => item[0]);

    public void Add(PlotItem item)
    {
        if (Count > 0 && item.IsFid != Head.IsFid)
        {
            throw new NmrDataException("WrongDomain", $"'{item.Name}' is left out: FIDs and spectra cannot share a picture. Make one of each, or an .html page.");
        }

        if (Count == MaxItems)
        {
            throw Require.Invalid(Invariant($"'{item.Name}' is left out: a picture holds {MaxItems} data sets at most. Make an .html page instead."));
        }

        // Two runs to the pixel, of two points each, still look smooth in print.
        int maxPoints = 4 * width / Math.Max(1, regions.Count);
        parts.Add(regions.Count == 0
            ? [item.With(trace => trace.Thinned(maxPoints))]
            : [.. regions.Select(region => item.With(trace => trace.Between(region.LeftPpm, region.RightPpm).Thinned(maxPoints)))]);
    }

    public void Write(Stream target)
    {
        int rowCount = IsBeforeAndAfter ? 2 : Count;
        int fullHeight = height ?? Math.Min(1400, Math.Max(IsBeforeAndAfter ? 440 : 380, 120 + 70 * rowCount));
        using var canvas = new SvgCanvas(width, fullHeight);
        string heading = title ?? (Count == 1 ? Head.Name : Invariant($"{Count} {(Head.IsFid ? "FIDs" : "spectra")}"));
        double top = DrawCaption(canvas, heading);

        (string Text, OxyColor Color)[] labels = IsBeforeAndAfter ? [("Before", SvgCanvas.Original), ("After", SvgCanvas.Result)]
            : Count == 1 ? [] : [.. Items.Select(item => (item.Name, item.Outcome?.Warnings.Count > 0 ? SvgCanvas.Warning : SvgCanvas.Ink))];
        double labelWidth = Math.Min(width / 4.0, labels.Select(label => canvas.WidthOf(label.Text, IsBeforeAndAfter)).DefaultIfEmpty().Max());
        double left = Margin + labelWidth + 12;
        var area = new OxyRect(left, top, width - Margin - 6 - left, fullHeight - SvgPanel.AxisHeight - 6 - top);

        SvgPanel[] panels = [.. Enumerable.Range(0, parts[0].Length).Select(Panel)];
        SvgPanel? reference = ReferencePanel();
        SvgRow[] rows = SvgRow.Divide(area, rowCount, reference is null ? panels : [.. panels, reference], IsBeforeAndAfter);
        double referenceWidth = Math.Min(220, Math.Max(0.22 * area.Width, Math.Min(120, 0.4 * area.Width)));
        double pitch = (area.Width + (reference is null ? PanelGap : -referenceWidth)) / panels.Length;
        for (int i = 0; i < panels.Length; i++)
        {
            panels[i].Draw(canvas, new OxyRect(area.Left + i * pitch, area.Top, Math.Max(pitch / 2, pitch - PanelGap), area.Height), rows);
        }

        if (reference is not null)
        {
            DrawReference(canvas, reference, new OxyRect(area.Right - referenceWidth, area.Top, referenceWidth, area.Height), rows);
        }

        int every = (int)Math.Ceiling((SvgCanvas.FontSize + 1) / (rows[0].Bottom - rows[0].Top));
        for (int row = 0; row < labels.Length; row += every)
        {
            canvas.Text(Margin, rows[row].Baseline - 2, labels[row].Text, labels[row].Color, labelWidth, bold: IsBeforeAndAfter);
        }

        canvas.Save(target, heading.Length > 0 ? heading : Head.Name);
    }

    /// <summary>Draws the heading, the figures and the warnings, and returns where they end. Warnings are drawn even without a heading.</summary>
    private double DrawCaption(SvgCanvas canvas, string heading)
    {
        double room = width - 2 * Margin, bottom = Margin;
        if (heading.Length > 0)
        {
            IEnumerable<string> facts = Items.Select(item => item.Experiment).Distinct();
            facts = IsBeforeAndAfter && Head.Outcome is { } outcome ? [.. facts, .. Figures(outcome)]
                : Items.Any(item => item.Outcome is not null) ? [.. facts, "grey before and blue after reference deconvolution"] : facts;
            canvas.Text(Margin, Margin + 2, heading, SvgCanvas.Ink, room, bold: true);
            canvas.Text(Margin, Margin + 2 + LineHeight, string.Join("  \u00B7  ", facts), SvgCanvas.Muted, room);
            bottom = CaptionHeight + 4;
        }

        string[] warnings = [.. Items.SelectMany(item => item.Outcome?.Warnings ?? []).Select(warning => warning.Id).Distinct()];
        if (warnings.Length == 0)
        {
            return bottom;
        }

        canvas.Text(Margin, bottom + 6, (Count == 1 ? "Warnings: " : "Warnings, for the names in this colour: ") + string.Join(", ", warnings), SvgCanvas.Warning, room);
        return bottom + LineHeight;
    }

    private static IEnumerable<string> Figures(Outcome outcome)
    {
        yield return Invariant($"{outcome.Compound} line from {outcome.WidthBeforeHz:0.00} to {outcome.WidthAfterHz:0.00} Hz");
        yield return Invariant($"noise \u00D7 {outcome.NoiseGain:0.00}");
        if (Math.Abs(outcome.ShiftHz) >= outcome.WidthBeforeHz)
        {
            yield return Invariant($"both moved by {outcome.ShiftHz:0.0} Hz");
        }
    }

    private SvgPanel Panel(int index)
    {
        PlotItem[] items = [.. parts.Select(item => item[index])];
        Curve[] curves = Curves(items.Select(item => (item.IsFid ? null : item.Other, (Trace?)item.Main)));
        return Head.IsFid ? new SvgPanel(items.Min(item => item.Main.First), items.Max(item => item.Main.Last), "Time (s)", curves)
            : regions.Count > 0 ? new SvgPanel(regions[index].LeftPpm, regions[index].RightPpm, "ppm", curves)
            : new SvgPanel(items.Max(item => item.Main.First), items.Min(item => item.Main.Last), "ppm", curves);
    }

    private SvgPanel? ReferencePanel()
    {
        Outcome[] outcomes = [.. Items.Select(item => item.Outcome).OfType<Outcome>()];
        if (outcomes.Length == 0)
        {
            return null;
        }

        double halfSpanHz = outcomes.Max(outcome => outcome.HalfSpanHz);
        return new SvgPanel(halfSpanHz, -halfSpanHz, "Reference line (Hz)", Curves(Items.Select(item => (item.Outcome?.Before, item.Outcome?.After))));
    }

    private Curve[] Curves(IEnumerable<(Trace? Before, Trace? After)> pairs) =>
    [
        .. pairs.SelectMany((pair, row) => new[]
        {
            pair.Before is null ? null : new Curve(row, pair.Before, SvgCanvas.Original),
            pair.After is null ? null : new Curve(IsBeforeAndAfter ? 1 : row, pair.After, SvgCanvas.Result),
        }).OfType<Curve>(),
    ];

    private void DrawReference(SvgCanvas canvas, SvgPanel panel, OxyRect area, SvgRow[] rows)
    {
        panel.Draw(canvas, area, rows);
        if (IsBeforeAndAfter && Head.Outcome is { } outcome)
        {
            Width(rows[0], outcome.WidthBeforeHz, SvgCanvas.Original);
            Width(rows[1], outcome.WidthAfterHz, SvgCanvas.Result);
        }

        void Width(SvgRow row, double hz, OxyColor color) =>
            canvas.Text(area.Right, 0.7 * row.Top + 0.3 * row.Baseline, Invariant($"{hz:0.00} Hz"), color, area.Width, HorizontalAlignment.Right, bold: true);
    }
}
