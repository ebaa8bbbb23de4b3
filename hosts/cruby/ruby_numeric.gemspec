# `package` builds this in a folder that it lays out as a gem.

Gem::Specification.new do |gem|
  gem.name = "ruby_numeric"
  gem.version = File.read("ext/ruby_numeric/Cargo.toml")[/^version = "(.*)"/, 1]
  gem.summary = "Faster BigDecimal, Rational, Float text and modular arithmetic, with the same answers"
  gem.authors = ["The ruby-numeric contributors"]
  gem.licenses = %w[MIT Apache-2.0]
  gem.required_ruby_version = "~> 4.0.0"
  gem.files = Dir["**/*"].select { File.file?(it) } - [File.basename(__FILE__)]
  # They are built in the order of their names.
  gem.extensions = %w[ext/check_tools/extconf.rb ext/ruby_numeric/Cargo.toml]
end
