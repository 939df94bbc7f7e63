#!/usr/bin/env bash
# Installs PieGain as a user would, outside the checkout, and proves a bound with the tool and with a five-line program.
# Usage: scripts/test-install.sh [packages] [clone]     Both by default. The clone holds what is committed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export DOTNET_NOLOGO=1

# The gain of this model is 0.06319924.
bound='0\.063(199[3-9]|20[0-5])'
find "$root/models" -name kiss.pde -exec cp {} . \;

quietly() {
  "$@" >"$work/log" 2>&1 || { cat "$work/log"; echo "Failed: $*" >&2; return 1; }
}

expect() {
  quietly "${@:2}"
  grep -Eq "$1" "$work/log" || { cat "$work/log"; echo "Failed: no '$1' in the output of: ${*:2}" >&2; return 1; }
}

try_tool() {
  expect "$bound" "$@" gain kiss.pde --solver builtin --certificate proof.json --report report.html
  quietly "$@" check proof.json
  expect 'image/png' cat report.html
  expect 'domain' "$@" new
  rm proof.json report.html
}

has_licences() {
  expect 'LESSER GENERAL PUBLIC' find "$1" -name CSparse-LICENSE.txt -exec cat {} +
  expect 'HarfBuzz' find "$1" -name SkiaSharp-NOTICES.txt -exec cat {} +
}

# The build goes on if a step of precompiling fails, so only this shows it. Some 250 methods are left to compile, of over 9000.
starts_fast() {
  expect 'gain\.preload' find "$1" -name '*.preload'
  DOTNET_JitStdOutFile=$work/compiled DOTNET_JitDisasmSummary=1 quietly "$1/piegain" gain kiss.pde
  (($(grep -c 'Tier0' "$work/compiled") < 600)) || { echo "Failed: the tool is not wholly precompiled" >&2; return 1; }
  TMPDIR=$work/absent expect "$bound" "$1/piegain" gain kiss.pde --solver builtin
}

# Usage: try_program FOLDER REFERENCE
try_program() {
  quietly dotnet new console --output "$1" --no-restore
  sed -i.orig "s|</Project>|  <ItemGroup>$2</ItemGroup></Project>|" "$1/$1.csproj"
  cat >"$1/Program.cs" <<'PROGRAM'
using PieGain.Pde;
using PieGain.Verification;
var model = PdeModel.Load("kiss.pde");
var result = Gain.Prove(model, tolerance: 1e-4);
Console.WriteLine(FormattableString.Invariant($"{result.Verdict} {result.Bound}"));
PROGRAM
  expect "Verified $bound" dotnet run --project "$1" "${@:3}"
}

packages() {
  local version cache musl
  quietly dotnet pack "$root" --output feed
  version=$(dotnet msbuild "$root/Verification" -getProperty:Version)
  du -h feed/*
  quietly ls "feed/PieGain.Sdp.$version.nupkg"

  # PieGain comes from this feed alone, into a folder of its own: a cached package of the same version must not stand in for it.
  echo "<configuration><packageSources><clear /><add key='feed' value='$work/feed' /></packageSources></configuration>" >feed.config
  NUGET_PACKAGES=$work/cache quietly dotnet tool install PieGain.Tool --tool-path tool --configfile feed.config
  try_tool tool/piegain
  has_licences tool
  starts_fast tool
  echo "ok: the tool from its package"

  # What a machine with no package of its own gets.
  NUGET_PACKAGES=$work/cache quietly dotnet tool install PieGain.Tool.any --tool-path portable --configfile feed.config
  try_tool portable/piegain
  has_licences portable
  echo "ok: the portable tool"

  # The installer believes this variable about the machine that it is on.
  if [[ $(uname) == Linux ]]; then
    musl=$(dotnet msbuild "$root/Cli" -getProperty:NETCoreSdkPortableRuntimeIdentifier | sed -E 's/^linux-(musl-)?/linux-musl-/')
    DOTNET_RUNTIME_ID=$musl NUGET_PACKAGES=$work/cache quietly dotnet tool install PieGain.Tool --tool-path musl --configfile feed.config
    expect "$musl/.*libSkiaSharp" find musl -name libSkiaSharp.so
    echo "ok: musl gets a package that is made for it"
  fi

  # The pack has left all that PieGain depends on in the user's cache, which can serve as a feed.
  cache=$(dotnet nuget locals global-packages --list | sed 's/^[^ ]* //')
  cat >nuget.config <<CONFIG
<configuration>
  <packageSources><clear /><add key="feed" value="$work/feed" /><add key="cache" value="$cache" /></packageSources>
  <packageSourceMapping>
    <packageSource key="feed"><package pattern="PieGain*" /></packageSource>
    <packageSource key="cache"><package pattern="*" /></packageSource>
  </packageSourceMapping>
</configuration>
CONFIG
  NUGET_PACKAGES=$work/cache try_program FromPackage "<PackageReference Include=\"PieGain\" Version=\"$version\" />"
  rm nuget.config
  echo "ok: a program with one package reference"
}

clone() {
  quietly git clone "file://$root" clone
  quietly dotnet build clone/Cli --configuration Release
  try_tool dotnet clone/Cli/bin/Release/net10.0/piegain.dll
  echo "ok: the tool from a clone"
  try_program FromClone '<ProjectReference Include="../clone/Verification/Verification.csproj" />' --configuration Release
  echo "ok: a program with one project reference"
}

(($# > 0)) || set -- packages clone
for way in "$@"; do
  case $way in
    packages) packages ;;
    clone) clone ;;
    *) echo "Usage: scripts/test-install.sh [packages] [clone]" >&2; exit 2 ;;
  esac
done
