# Does nothing. Get-Help looks for about_RefDcon beside each script that a manifest ran, and in a checkout it would look nowhere else
# but the root. The package has its help beside the manifest, and leaves this out.
