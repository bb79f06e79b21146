namespace RefDcon.PowerShell.Editor;

/// <summary>What a <see cref="PageServer"/> serves. It is called on the server's threads, one call at a time.</summary>
internal interface IPage
{
    /// <summary>The document, as it should be after a load or a reload.</summary>
    string Html();

    /// <summary>The answer to a form that the page has posted; null for an unknown action.</summary>
    PageReply? Answer(string action, IReadOnlyDictionary<string, string> form);
}
