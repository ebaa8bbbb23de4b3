# frozen_string_literal: true

# This is what `require "bigdecimal"` finds first. It takes the place of the gem's C extension, and then loads the
# gem's own Ruby files, which therefore run on our class.

module RubyNumeric
  # The versions whose C extension gives the same answers as the library.
  BIGDECIMAL_VERSIONS = [">= 4.0.0", "<= 4.1.2"].freeze
  private_constant :BIGDECIMAL_VERSIONS

  class << self
    private

    def bigdecimal_gem
      return unless defined?(Gem)

      Gem.try_activate("bigdecimal") unless $LOAD_PATH.resolve_feature_path("bigdecimal.rb")
      Gem.loaded_specs["bigdecimal"]
    end

    def stand_in_for(gem, extension)
      Extension.define_bigdecimal_class
      # The gem's is a String in binary, which is not frozen.
      BigDecimal::VERSION.replace(gem.version.to_s.b)
      Extension.define_what_bigdecimal_has_in_c
      $LOADED_FEATURES.push(extension)
      owners = [BigDecimal, BigDecimal.singleton_class]
      note owners.flat_map { |owner| owner.instance_methods(false).sort.map { [owner, it] } }
      note [[Kernel, :BigDecimal], [Kernel.singleton_class, :BigDecimal]]
    end
  end

  $LOAD_PATH.delete(__dir__)
  gem = bigdecimal_gem
  _, extension = $LOAD_PATH.resolve_feature_path("bigdecimal.so")
  if gem && extension && !$LOADED_FEATURES.include?(extension) && Gem::Requirement.new(BIGDECIMAL_VERSIONS).satisfied_by?(gem.version)
    stand_in_for(gem, extension)
  elsif extension
    warn "ruby_numeric: BigDecimal is not sped up, since that needs the bigdecimal gem #{BIGDECIMAL_VERSIONS.join(" and ")}, not yet loaded"
  end
end

require "bigdecimal"
