using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace RefDcon.PowerShell.Plots;

/// <summary>One curve of a picture. Rows are counted from the top.</summary>
internal sealed record Curve(int Row, Trace Trace, OxyColor Color);

/// <summary>A stretch of one axis, with rows of curves above it that share one vertical scale.</summary>
internal sealed class SvgPanel(double left, double right, string unit, IReadOnlyList<Curve> curves)
{
    /// <summary>The room for ticks, numbers and the unit under the curves.</summary>
    public const double AxisHeight = 44;

    // A curve fills this much of its row, and the rest parts it from its neighbours.
    private const double Fill = 0.9;

    // Rows lower than this overlap, as in any stacked plot of a long series.
    private const double MinCurveHeight = 48;

    /// <summary>How far a row's curves reach above and below zero.</summary>
    public (double Above, double Below) Reach(int row)
    {
        float[] values = [0, .. curves.Where(curve => curve.Row == row).SelectMany(curve => curve.Trace.Values)];
        return (values.Max(), -values.Min());
    }

    /// <summary>Draws the axis under <paramref name="area"/> and the curves in it, as large as their rows allow.</summary>
    public void Draw(SvgCanvas canvas, OxyRect area, IReadOnlyList<SvgRow> rows)
    {
        double scale = Scale(rows, area.Top);
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = SvgCanvas.Font,
            DefaultFontSize = SvgCanvas.FontSize,
            TextColor = SvgCanvas.Ink,
            Padding = new OxyThickness(0),
            PlotMargins = new OxyThickness(area.Left, area.Top, AxisHeight, AxisHeight),
            PlotAreaBorderThickness = new OxyThickness(0),
        };
        model.Axes.Add(Horizontal());
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Minimum = 0, Maximum = area.Height, IsAxisVisible = false });
        foreach (Curve curve in curves)
        {
            double zero = area.Bottom - rows[curve.Row].Baseline;
            var line = new LineSeries { Color = curve.Color, StrokeThickness = 1, LineJoin = LineJoin.Round, MinimumSegmentLength = 0 };
            line.Points.AddRange(curve.Trace.Values.Select((value, k) => new DataPoint(curve.Trace.At(k), zero + scale * value)));
            model.Series.Add(line);
        }

        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas.Context, new OxyRect(0, 0, area.Right + AxisHeight, area.Bottom + AxisHeight));
        canvas.Text(area.Center.X, area.Bottom + AxisHeight - 10, unit, SvgCanvas.Muted, area.Width + 24, HorizontalAlignment.Center);
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("The picture could not be drawn.", failure);
        }
    }

    private double Scale(IReadOnlyList<SvgRow> rows, double top)
    {
        double scale = double.PositiveInfinity, bottom = rows[rows.Count - 1].Bottom;
        for (int row = 0; row < rows.Count; row++)
        {
            (double above, double below) = Reach(row);
            double baseline = rows[row].Baseline;
            double roomAbove = Math.Min(baseline - top, Math.Max(MinCurveHeight, baseline - rows[row].Top));
            double roomBelow = Math.Min(bottom - baseline, Math.Max(MinCurveHeight, rows[row].Bottom - baseline));
            scale = Math.Min(scale, Math.Min(above > 0 ? Fill * roomAbove / above : scale, below > 0 ? Fill * roomBelow / below : scale));
        }

        return scale.IsFinite() ? scale : 1;
    }

    private LinearAxis Horizontal()
    {
        var axis = new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Minimum = Math.Min(left, right),
            Maximum = Math.Max(left, right),
            StartPosition = left > right ? 1 : 0,
            EndPosition = left > right ? 0 : 1,
            IntervalLength = 44,
            AxislineStyle = LineStyle.Solid,
            AxislineColor = SvgCanvas.Ink,
            TicklineColor = SvgCanvas.Ink,
            MajorTickSize = 5,
            MinorTickSize = 2.5,
            AxisTickToLabelDistance = 3,
        };
        axis.LabelFormatter = value =>
        {
            int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(axis.ActualMajorStep) - 1e-9));
            return (value < -axis.ActualMajorStep / 2 ? "\u2212" : "") + Math.Abs(value).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
        };
        return axis;
    }
}
