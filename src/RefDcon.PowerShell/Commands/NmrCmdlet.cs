namespace RefDcon.PowerShell;

/// <summary>The base of every command: turns the core's exceptions into error records and Ctrl+C into cancellation.</summary>
public abstract class NmrCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Backlog backlog = new();

    private protected NmrCmdlet()
    {
    }

    private protected CancellationToken StopToken => stop.Token;

    /// <inheritdoc/>
    public void Dispose()
    {
        stop.Cancel();
        backlog.Abandon();
        stop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected override void StopProcessing() => stop.Cancel();

    /// <inheritdoc/>
    protected override void EndProcessing() => FinishScheduled();

    /// <summary>Does the work for one item. Its failure is one non-terminating error, and the batch goes on.</summary>
    private protected void Attempt(object? target, Action work)
    {
        if (Failure(work) is { } error)
        {
            FinishScheduled();
            WriteError(Record(error, target));
        }
    }

    /// <summary>
    /// Like <see cref="Attempt"/>, but in a batch <paramref name="work"/> may run on another thread, so it must not call PowerShell.
    /// <paramref name="finish"/> runs on the pipeline's thread, in order. A command that knows whether it has more items says so.
    /// </summary>
    private protected void Schedule<T>(object? target, Func<T> work, Action<T> finish, bool? moreFollow = null)
    {
        T result = default!;
        backlog.Add(
            MyInvocation,
            () =>
            {
                stop.Token.ThrowIfCancellationRequested();
                result = work();
            },
            task =>
            {
                if ((Failure(task.GetAwaiter().GetResult) ?? Failure(() => finish(result))) is { } error)
                {
                    WriteError(Record(error, target));
                }
            },
            moreFollow ?? Backlog.IsPromisedMore(MyInvocation));
    }

    private protected void FinishScheduled() => backlog.FinishDownTo(MyInvocation, 0);

    private protected void WriteWarnings(NmrSignal signal, IEnumerable<ReferenceWarning> warnings)
    {
        foreach (ReferenceWarning warning in warnings)
        {
            WriteWarning($"{signal.Info.Caption()}: [{warning.Id}] {warning.Message}");
        }
    }

    /// <summary>Builds something from the parameters alone. Its failure ends the command, since every item would fail alike.</summary>
    private protected T FromParameters<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (NmrException error)
        {
            ThrowTerminatingError(Record(error, null));
            throw;
        }
    }

    private NmrException? Failure(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (NmrException error)
        {
            return error;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }

    private static ErrorRecord Record(NmrException error, object? target)
    {
        ErrorCategory category = error switch
        {
            NmrArgumentException => ErrorCategory.InvalidArgument,
            { ErrorId: "PathNotFound" or "NoDataFound" or "MissingFile" } => ErrorCategory.ObjectNotFound,
            { ErrorId: "TargetExists" or "TargetInUse" } => ErrorCategory.ResourceExists,
            NmrFileException { InnerException: UnauthorizedAccessException } => ErrorCategory.PermissionDenied,
            { ErrorId: "ReadFailed" } => ErrorCategory.ReadError,
            { ErrorId: "WriteFailed" } => ErrorCategory.WriteError,
            _ => ErrorCategory.InvalidData,
        };
        var record = new ErrorRecord(error, error.ErrorId, category, target);
        if (target is NmrSignal signal && !error.Message.Contains($"'{signal.Name}'"))
        {
            record.ErrorDetails = new ErrorDetails($"{(signal.Source.Length > 0 ? signal.Source : signal.Name)}: {error.Message}");
        }

        return record;
    }
}
