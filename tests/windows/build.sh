#!/bin/bash
# Build a Windows Python with geointerp's dependencies in the folder $1, for python.sh to run under Wine.
# It needs x86-64 Linux with wine, binutils, micromamba and uv.
set -euo pipefail
project=$(realpath "$(dirname "$0")/../..")
home=$(realpath -m "${1:?give a folder}")
uv=${UV:-uv}
version=3.12

for tool in wine ld micromamba "$uv"; do
    command -v "$tool" >/dev/null || { echo "$tool is missing; see Windows in docs/install.md" >&2; exit 2; }
done
rm -rf "$home/python" "$home/wine"
mkdir -p "$home"

# conda-forge's Python comes with Microsoft's C runtime, whose complex functions NumPy needs and Wine's lacks.
micromamba create --yes --quiet --prefix "$home/python" --platform win-64 \
    --override-channels --channel conda-forge "python=$version"

# These are the wheels that pip would choose on Windows. geointerp itself is run from the checkout.
"$uv" pip install --quiet --target "$home/python/Lib/site-packages" --only-binary :all: \
    --python-platform windows --python-version "$version" --requirements "$project/pyproject.toml" --extra test

# Wine 8 has no WMI queries, which Python can do without, and no ProcessPrng, which wheels made with Rust
# import. A library of one forwarded name supplies that.
rm "$home/python/DLLs/_wmi.pyd"
echo "EXPORTS ProcessPrng=advapi32.SystemFunction036" >"$home/random.def"
ld -m i386pep --dll --entry 0 --output "$home/python/bcryptprimitives.dll" "$home/random.def"
# Nor has it CopyFile2. Without that name, shutil copies a file by itself.
echo "import _winapi; vars(_winapi).pop('CopyFile2', None)" >"$home/python/Lib/site-packages/wine.pth"

export WINEPREFIX=$home/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree=;mshtml="
wine winecfg -v win10
wineserver --wait
