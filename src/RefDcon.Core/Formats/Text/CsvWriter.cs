namespace RefDcon.Formats.Text;

/// <summary>Writes a spectrum as three columns under one header line, in numbers that read back exactly.</summary>
internal static class CsvWriter
{
    public const string Header = "ppm,real,imaginary";

    public static void Write(Stream stream, NmrSpectrum spectrum, CancellationToken stop)
    {
        using StreamWriter writer = TextFile.Writer(stream);
        writer.WriteLine(Header);
        for (int k = 0; k < spectrum.PointCount; k++)
        {
            stop.ThrowIfCancellationRequested();
            writer.Write(NumberText.Format(spectrum.PpmAt(k)));
            writer.Write(',');
            writer.Write(NumberText.Format(spectrum.Points[k].Real));
            writer.Write(',');
            writer.WriteLine(spectrum.IsComplex ? NumberText.Format(spectrum.Points[k].Imaginary) : "0");
        }
    }
}
