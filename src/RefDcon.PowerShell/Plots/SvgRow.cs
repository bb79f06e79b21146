using OxyPlot;

namespace RefDcon.PowerShell.Plots;

/// <summary>A row's place on the picture, in pixels from the top. It is the same in every panel, so that baselines line up.</summary>
internal readonly record struct SvgRow(double Top, double Baseline, double Bottom)
{
    /// <summary>Divides <paramref name="area"/>: equally, or by how tall each row's curves are, which suits a before and its after.</summary>
    public static SvgRow[] Divide(OxyRect area, int count, IReadOnlyList<SvgPanel> panels, bool byHeight)
    {
        // The least share of a row that lies under its baseline, and over it; the least share of the area that a row gets.
        const double MinBelow = 0.07, MinAbove = 0.1, MinShare = 0.25;

        var shares = new double[count];
        double below = MinBelow;
        foreach (SvgPanel panel in panels)
        {
            (double Above, double Below)[] reach = [.. Enumerable.Range(0, count).Select(panel.Reach)];
            double total = reach.Sum(row => row.Above + row.Below), down = reach.Max(row => row.Below);
            below = down > 0 ? Math.Max(below, Math.Min(1 - MinAbove, down / (down + reach.Max(row => row.Above)))) : below;
            for (int row = 0; row < count; row++)
            {
                shares[row] += byHeight && total > 0 ? Math.Max(MinShare, (reach[row].Above + reach[row].Below) / total) : 1;
            }
        }

        // The top row of a crowded stack needs headroom, which the others find in the rows above them.
        double top = area.Top + (count > 8 ? Math.Min(36, area.Height / 4) : 0), pixels = (area.Bottom - top) / shares.Sum();
        var rows = new SvgRow[count];
        for (int row = 0; row < count; row++)
        {
            double height = shares[row] * pixels;
            rows[row] = new SvgRow(top, top + (1 - below) * height, top + height);
            top += height;
        }

        return rows;
    }
}
