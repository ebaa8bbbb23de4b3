# Stops with a plain message if the extension cannot be compiled here. The gem runs this before Cargo does.

require "open3"

OLDEST_RUST = Gem::Version.new("1.88")

def refuse(need) = abort("ruby_numeric cannot be built: it needs #{need}.")

def output_of(*command)
  output, status = Open3.capture2e(*command)
  output if status.success?
rescue SystemCallError
  nil
end

refuse "CRuby 4.0, and this is #{RUBY_DESCRIPTION}" unless RUBY_ENGINE == "ruby" && RUBY_VERSION.start_with?("4.0.")
refuse "Ruby's header ruby.h (install Ruby's development package)" unless File.exist?(File.join(RbConfig::CONFIG["rubyhdrdir"], "ruby.h"))

rust = output_of(ENV.fetch("CARGO", "cargo"), "--version") or refuse "Rust's cargo on the PATH (see https://rustup.rs)"
refuse "Rust #{OLDEST_RUST} or later, and this is #{rust.chomp}" if Gem::Version.new(rust[/\d+\.\d+/]) < OLDEST_RUST

# Elsewhere Rust has other linkers and libclang other homes, and Cargo says what it misses.
if RUBY_PLATFORM.include?("linux")
  output_of("cc", "--version") or refuse "a C compiler, as cc on the PATH"
  places = ENV["LIBCLANG_PATH"] || "{/usr,/usr/local}/lib{,64,/*,/llvm*/lib,64/llvm*/lib64,/llvm/*/lib64}"
  unless File.file?(places) || Dir.glob("#{places}/libclang{,-[0-9]*}.so*").any?
    refuse "libclang, to read Ruby's headers (Debian's libclang-19-dev, or set LIBCLANG_PATH)"
  end
end
