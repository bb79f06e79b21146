using RefDcon.Processing;

namespace RefDcon.Deconvolution;

/// <summary>The caller's choices other than the reference.</summary>
internal sealed class DeconvolutionOptions(int? size, double? maxNoiseGain, bool scaleToReference)
{
    private readonly int? size = size is { } count ? Require.PointCount(count, "The size") : null;

    public double? MaxNoiseGain { get; } = maxNoiseGain is { } gain ? Require.Positive(gain, "The largest noise gain") : null;

    public int SizeFor(NmrSignal data) => size ?? (data is NmrFid ? FourierTransform.DefaultSize(data.PointCount) : data.PointCount);

    public double ScaleFor(Deconvolver measured) => scaleToReference ? 1 / measured.Amplitude : 1;
}
