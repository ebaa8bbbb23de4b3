# From version 4, the gem's bigdecimal/math needs helpers from the gem's own bigdecimal.rb. That
# file also asks for the C extension and defines methods that we have, so both are undone here.

ours = File.expand_path("../bigdecimal.rb", __dir__)
candidates = $LOAD_PATH.map { |folder| File.join(folder, "bigdecimal.rb") }
theirs = candidates.find { |path| File.exist?(path) && !File.identical?(path, ours) }
raise LoadError, "BigDecimal::Internal needs the bigdecimal gem on the load path" unless theirs

$LOADED_FEATURES.push("bigdecimal.so")
begin
  RubyNumeric.module_eval do
    quietly do
      load theirs
      const_get(:Extension).define_decimal
    end
  end
ensure
  $LOADED_FEATURES.delete("bigdecimal.so")
end
