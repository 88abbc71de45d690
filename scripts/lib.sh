# shellcheck shell=bash
# Shared by the scripts: each need_* function installs one thing if it is missing.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${TIMELOOM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/timeloom}
wasm=wasm32-unknown-unknown
cd "$root" || exit 1

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

install_packages() {
  has apt-get || fail "install these with your package manager, then try again: $*"
  say "Installing $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

need_command() { has "$1" || install_packages "${2:-$1}"; }

need_rust() { has cargo || fail "Rust is missing: install it from https://rustup.rs, then try again"; }

need_node_packages() {
  need_command node nodejs
  need_command npm
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund --silent
}

need_chromium() { [ -n "${CHROMIUM:-}" ] || has chromium-browser || has google-chrome || need_command chromium; }

need_firefox() { [ -n "${FIREFOX:-}" ] || has firefox || need_command firefox-esr; }

has_wasm_target() { compgen -G "$("$1" --print sysroot)/lib/rustlib/$wasm/lib/libstd-*.rlib" >/dev/null; }

# Where rustup cannot fetch the target, Debian's compiler comes with the source to build it from.
build_wasm_standard_library() {
  if ! has wasm-ld-22 || [ ! -e "$(/usr/bin/rustc --print sysroot 2>/dev/null)/lib/rustlib/src/rust/library" ]; then
    install_packages rustc-web cargo-web rust-web-src rust-web-clippy lld-22
  fi
  has_wasm_target /usr/bin/rustc && return
  say "Building the standard library for WebAssembly"
  local work library
  work=$(mktemp -d)
  library=$(/usr/bin/rustc --print sysroot)/lib/rustlib/$wasm/lib
  (
    cd "$work" && cargo init --quiet --lib --vcs none --name empty &&
      env PATH="/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
        cargo build --quiet --release -Zbuild-std=std,panic_abort --target $wasm --target-dir target
  )
  rm "$work/target/$wasm/release/deps/"libempty-*
  as_root mkdir -p "$library"
  as_root cp "$work/target/$wasm/release/deps/"*.{rlib,rmeta} "$library"
  rm -r "$work"
}

need_wasm_target() {
  need_rust
  has_wasm_target rustc && return
  [ -e "$cache/debian/rustc" ] && has_wasm_target /usr/bin/rustc 2>/dev/null && return
  has rustup && timeout 45 rustup target add $wasm 2>/dev/null && return
  build_wasm_standard_library
  mkdir -p "$cache/debian"
  ln -sf /usr/bin/{rustc,cargo,cargo-clippy,clippy-driver} "$cache/debian"
}

# Runs a cargo command for the browser, with whichever compiler has the target.
wasm_cargo() {
  local tool=cargo environment=(env)
  has_wasm_target rustc ||
    environment+=("PATH=$cache/debian:$PATH" CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22)
  # Called directly, because cargo prefers rustup's clippy to the one on PATH.
  [ "$1" != clippy ] || tool=cargo-clippy
  "${environment[@]}" "$tool" "$1" --locked --features browser --target $wasm --target-dir target/browser "${@:2}"
}

# The tool must be the very version of the crate that it binds.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  export PATH=$cache/wasm-bindgen-$version/bin:$PATH
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] && return
  say "Installing wasm-bindgen $version"
  CARGO_PROFILE_DEV_OPT_LEVEL=1 CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    cargo install --quiet --debug "wasm-bindgen-cli@$version" --bin wasm-bindgen --root "$cache/wasm-bindgen-$version"
}
