"""Why an install failed, read from what the installer printed."""

import re
import sys
import sysconfig

NETWORK = (
    "The Python package index could not be reached. The first run needs a network: check it, and "
    "any proxy or index that pip is set to use."
)
CERTIFICATE = (
    "A server's certificate was not trusted, as happens behind a proxy that inspects traffic. Set "
    "SSL_CERT_FILE, PIP_CERT and NODE_EXTRA_CA_CERTS to your organisation's certificate file."
)
NO_WHEEL = (
    "The package index has no ready-built version of a package, named above, for Python "
    f"{sys.version.split()[0]} on {sysconfig.get_platform()}. Try another Python that the README "
    "names."
)
UNKNOWN = "The installer's own message is above."

# The first match wins. With no network pip also says that no version matches, so that comes last.
_CAUSES = {
    r"No space left|not enough space|quota exceeded|ENOSPC": (
        "The disk is full. The environment takes about 1 GB."
    ),
    r"Permission denied|Access is denied|Read-only file system|EACCES": (
        "A file or folder, named above, could not be written. Close any program that is using it, "
        "or move the clone to a folder of your own."
    ),
    r"CERTIFICATE_VERIFY_FAILED|invalid peer certificate|SELF_SIGNED_CERT|UNABLE_TO_GET_ISSUER": (
        CERTIFICATE
    ),
    r"npm (error|ERR!) code (ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT|ENETUNREACH|E[45]\d\d)": (
        "The npm registry could not be reached. The explorers are built from packages there: check "
        "the network, and any proxy or registry that npm is set to use."
    ),
    r"npm (error|ERR!)|Build failed with \d+ error": (
        "The explorers' front end did not build. The message from its build is above."
    ),
    r"Failed to (fetch|download)|ConnectionError|ProxyError|connection broken|timed out": NETWORK,
    r"No solution found|No matching distribution|ResolutionImpossible|different Python": NO_WHEEL,
}


def cause_of(output: str) -> str:
    for pattern, cause in _CAUSES.items():
        if re.search(pattern, output):
            return cause
    return UNKNOWN
