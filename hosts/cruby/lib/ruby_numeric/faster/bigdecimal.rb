# frozen_string_literal: true

# This is what `require "bigdecimal"` finds first. It takes the place of the gem's C extension, and then loads the
# gem's own Ruby file, which therefore runs on our class. It stays first on the load path, so that other threads and
# an `autoload` see one file for that feature.

module RubyNumeric
  class << self
    private

    def real_bigdecimal_file
      files = $LOAD_PATH.map { File.join(it, "bigdecimal.rb") }
      files.find { File.exist?(it) && !File.identical?(it, __FILE__) }
    end

    def obstacle(version, extension)
      # The C extension of these gives the same answers as the library.
      known = version && Gem::Requirement.new(">= 4.0.0", "<= 4.1.2")
      if $LOADED_FEATURES.include?(extension) then "bigdecimal.so was loaded first"
      elsif !version || !extension then "bigdecimal does not come from RubyGems or Bundler"
      elsif !known.satisfied_by?(version) then "the bigdecimal gem #{version} is not #{known}"
      end
    end

    def stand_in_for(extension, version)
      Extension.define_decimal_class
      # The gem's is a String in binary, which is not frozen.
      BigDecimal::VERSION.replace(version.to_s.b)
      Extension.stand_in_for_decimal_extension
      $LOADED_FEATURES.push(extension)
      owners = [BigDecimal, BigDecimal.singleton_class]
      note owners.flat_map { |owner| owner.instance_methods(false).sort.map { [owner, it] } }
      note [[Kernel, :BigDecimal], [Kernel.singleton_class, :BigDecimal]]
    end
  end

  Gem.try_activate("bigdecimal") if defined?(Gem) && !real_bigdecimal_file
  if (file = real_bigdecimal_file)
    _, extension = $LOAD_PATH.resolve_feature_path("bigdecimal.so")
    version = Gem.loaded_specs["bigdecimal"]&.version if defined?(Gem)
    if (reason = obstacle(version, extension))
      warn "ruby_numeric: #{reason}, so BigDecimal is not sped up"
    else
      stand_in_for(extension, version)
    end
    require File.expand_path(file)
  else
    # Ruby or Bundler then says that it is missing.
    $LOAD_PATH.delete(__dir__)
    require "bigdecimal"
  end
end
