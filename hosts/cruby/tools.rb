# Stops with a plain message if the extension cannot be compiled here. The gem runs this before Cargo does.

def refuse(need) = abort("ruby_numeric cannot be built: it needs #{need}.")

def runs?(program) = system(program, "--version", out: File::NULL, err: File::NULL)

refuse "CRuby 4.0, and this is #{RUBY_DESCRIPTION}" unless RUBY_ENGINE == "ruby" && RUBY_VERSION.start_with?("4.0.")
refuse "Ruby's header ruby.h (install Ruby's development package)" unless File.exist?(File.join(RbConfig::CONFIG["rubyhdrdir"], "ruby.h"))

runs?(ENV.fetch("CARGO", "cargo")) or refuse "Rust's cargo on the PATH (see https://rustup.rs)"

# Elsewhere Rust has other linkers and libclang other homes, and Cargo says what it misses.
if RUBY_PLATFORM.include?("linux")
  runs?("cc") or refuse "a C compiler, as cc on the PATH"
  places = ENV["LIBCLANG_PATH"] || "{/usr,/usr/local}/lib{,64,/*,/llvm*/lib,64/llvm*/lib64,/llvm/*/lib64}"
  unless File.file?(places) || Dir.glob("#{places}/libclang{,-[0-9]*}.so*").any?
    refuse "libclang, to read Ruby's headers (Debian's libclang-19-dev, or set LIBCLANG_PATH)"
  end
end
