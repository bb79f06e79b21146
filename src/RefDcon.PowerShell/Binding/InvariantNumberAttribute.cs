using System.Collections;
using System.Globalization;

namespace RefDcon.PowerShell;

/// <summary>
/// Binds a number, or an array of them, alike in every culture, and refuses NaN and infinity.
/// PowerShell's own binder would read the text "0.3" as 3 where the point groups thousands.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InvariantNumberAttribute : ArgumentTransformationAttribute
{
    public static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;

    public static double ToDouble(object? value)
    {
        value = Unwrap(value);
        double number = value switch
        {
            string text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed) ? parsed : double.NaN,
            not (null or bool or char or DateTime) and IConvertible other => other.ToDouble(CultureInfo.InvariantCulture),
            _ => double.NaN,
        };
        return number.IsFinite()
            ? number
            : throw new ArgumentTransformationMetadataException(Invariant($"'{value}' is not a finite number. Write numbers with a decimal point, as in 0.3."));
    }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Unwrap(inputData) switch
    {
        null => null,
        not string and IEnumerable items => items.Cast<object?>().Select(ToDouble).ToArray(),
        var single => ToDouble(single),
    };
}
