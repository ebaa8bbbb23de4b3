# frozen_string_literal: true

# Makes Ruby's numbers faster, and changes nothing else: ruby --yjit -r ruby_numeric program.rb

module RubyNumeric
  # The methods that run on ruby-numeric, such as "Rational#+" and "Integer.sqrt".
  def self.replaced = @replaced.map { |owner, name| "#{label(owner)}#{name}" }

  private_class_method def self.label(owner) = owner.singleton_class? ? "#{owner.attached_object}." : "#{owner}#"

  # The list stays shareable, so that any Ractor may read it.
  private_class_method def self.note(methods) = @replaced = [*@replaced, *methods].each(&:freeze).freeze

  note []
  require_relative "ruby_numeric/faster" unless ENV["RUBY_NUMERIC"] == "off"
end
