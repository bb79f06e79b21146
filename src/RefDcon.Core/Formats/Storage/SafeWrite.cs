using System.Diagnostics;

namespace RefDcon.Formats;

/// <summary>One file of a folder that is being written. Its name may lead through subfolders, with slashes.</summary>
internal readonly record struct OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile Text(string name, string text) => new(name, stream =>
    {
        byte[] bytes = TextFile.Utf8.GetBytes(text);
        stream.Write(bytes, 0, bytes.Length);
    });
}

/// <summary>
/// Writes beside the target under a hidden name and then renames, so that a failure or a kill leaves the old target or
/// the new one and never a part. Safe on any thread. <see cref="Overwrite"/> decides whether a target may be replaced.
/// </summary>
internal static class SafeWrite
{
    private const char BackupMark = '~';

    // The machine and the process in a temporary name tell whether its writer is still at work.
    private static readonly string Prefix = Invariant($".refdcon-{Environment.MachineName.Aggregate(0, (hash, c) => (hash * 31 + c) & 0xFFFFFF):x6}-");
    private static readonly int ProcessId = Process.GetCurrentProcess().Id;

    /// <summary>Writes one file, making its folder if need be. Fails with WriteFailed.</summary>
    public static void File(string path, bool replace, Action<Stream> write) => Staged(path, temporary =>
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        Create(temporary, write, durable: replace);
        if (replace && System.IO.File.Exists(path))
        {
            RequireUnlocked(path);
            Rename(() => System.IO.File.Replace(temporary, path, null, ignoreMetadataErrors: true));
        }
        else
        {
            Rename(() => System.IO.File.Move(temporary, path));
        }
    });

    /// <summary>Writes a folder of files as one. Fails with WriteFailed.</summary>
    public static void Folder(string path, bool replace, IEnumerable<OutputFile> files) => Staged(path, temporary =>
    {
        string? made = null;
        foreach (OutputFile file in files)
        {
            string name = Path.Combine(temporary, file.Name.Replace('/', Path.DirectorySeparatorChar)), folder = Path.GetDirectoryName(name);
            if (folder != made)
            {
                Directory.CreateDirectory(made = folder);
            }

            Create(name, file.Write, durable: replace);
        }

        if (replace && Directory.Exists(path))
        {
            Swap(temporary, path);
        }
        else
        {
            Rename(() => Directory.Move(temporary, path));
        }
    });

    /// <summary>Clears up after writers on this machine that were killed, and puts back a folder that one had moved aside.</summary>
    public static void Sweep(string folder) => IfPossible(() =>
    {
        foreach (string path in Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, Prefix + "*") : [])
        {
            string[] parts = Path.GetFileName(path).Substring(Prefix.Length).Split([BackupMark], 2);
            if (NumberText.Serial(parts[0].Split('-')[0]) is not { } process || IsRunning(process))
            {
                continue;
            }

            if (parts.Length == 2 && Path.Combine(folder, parts[1]) is var original && !Directory.Exists(original))
            {
                Directory.Move(path, original);
            }
            else
            {
                Remove(path);
            }
        }
    });

    public static NmrFileException Failure(string path, string cause, Exception error) => new(
        "WriteFailed", $"Cannot write '{path}': {cause.TrimEnd('.')}. What was there is unchanged. Check the free space, the permissions, and that no program has it open.", error);

    /// <summary>Tries a rename for over a second. On Windows, a virus scanner or the indexer that has a new file open blocks it for a moment.</summary>
    public static void Rename(Action rename)
    {
        const int LongestPauseMilliseconds = 640;
        for (int pause = 10; ; pause *= 2)
        {
            try
            {
                rename();
                return;
            }
            catch (Exception error) when (pause <= LongestPauseMilliseconds && IsHeldOpen(error))
            {
                Thread.Sleep(pause);
            }
        }
    }

    // Windows' access denied, sharing violation and "unable to remove the file to be replaced". Each leaves both names as they were.
    private static bool IsHeldOpen(Exception error) => (uint)error.HResult is 0x80070005 or 0x80070020 or 0x80070497;

    private static void Staged(string path, Action<string> write)
    {
        string folder = Path.GetDirectoryName(path) ?? throw new NmrFileException("InvalidPath", $"'{path}' is a root. Name a file or folder in it.");
        string temporary = Path.Combine(folder, Invariant($"{Prefix}{ProcessId}-{Guid.NewGuid().ToString("N").Substring(0, 8)}"));
        bool done = false;
        try
        {
            write(temporary);
            done = true;
        }
        catch (Exception error) when (Fault.IsFileSystem(error) || error is ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The second is how .NET reports a file that outgrows a quota or its file system.
            throw Failure(path, error.Message.Replace(temporary, path), error);
        }
        finally
        {
            if (!done)
            {
                Remove(temporary);
            }
        }
    }

    // Before old data is given up, the new must be on the disk and not only in its cache.
    private static void Create(string path, Action<Stream> write, bool durable)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 1);
        write(stream);
        stream.Flush(durable);
    }

    private static void Swap(string temporary, string path)
    {
        Array.ForEach(Directory.GetFiles(path, "*", SearchOption.AllDirectories), RequireUnlocked);
        string backup = temporary + BackupMark + Path.GetFileName(path);
        Rename(() => Directory.Move(path, backup));
        try
        {
            Rename(() => Directory.Move(temporary, path));
        }
        catch (Exception error) when (Fault.IsFileSystem(error))
        {
            Rename(() => Directory.Move(backup, path));
            throw;
        }

        Remove(backup);
    }

    // Unix would rename over a locked or read-only file.
    private static void RequireUnlocked(string path) => new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();

    private static bool IsRunning(int processId)
    {
        try
        {
            Process.GetProcessById(processId).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static void Remove(string path) => IfPossible(() =>
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else
        {
            System.IO.File.Delete(path);
        }
    });

    private static void IfPossible(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (Fault.IsFileSystem(error))
        {
            // A leftover is hidden and harmless, and a later sweep takes it.
        }
    }
}
