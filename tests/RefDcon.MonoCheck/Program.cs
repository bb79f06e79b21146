// The main job from C#, for Mono: the nearest thing to Windows PowerShell's .NET Framework that runs on Linux.
// Arguments: a data set, a folder, and the names of the results to write there.

using System.Globalization;
using RefDcon;
using RefDcon.Deconvolution;
using RefDcon.Formats;
using RefDcon.Formats.Saved;

CultureInfo.CurrentCulture = new CultureInfo("de-DE");

NmrFid fid = NmrFile.ReadFids(args[0])[0];
NmrSpectrum spectrum = ReferenceDeconvolution.Apply(fid, new LorentzianReference(widthHz: 1.2));

// As on its way through Clixml.
spectrum = (NmrSpectrum)SavedDocument.Read(SavedDocument.Write([spectrum]), "The spectrum")[0];

foreach (string name in args.Skip(2))
{
    NmrFile.Write(spectrum, Path.Combine(args[1], name));
}
