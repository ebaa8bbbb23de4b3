# The twins of the scripted objects in stub.rs. Each call is printed as a field of the transcript.
# The lines are joined with semicolons, and keep to the oldest syntax.

module Scripted
  class Raises; end

  class InTurn
    def initialize(replies)
      @replies = replies
    end

    def take
      reply = @replies.shift
      @replies << reply if @replies.empty?
      reply
    end
  end

  def initialize(replies)
    @replies = replies
  end

  def reply_to(name, arguments)
    shown = arguments.map { |it| it.respond_to?(:specs_inspect) ? it.specs_inspect : it.inspect }
    call = "#{name}(#{shown.join(", ")})"
    puts "@@specs call"
    puts call
    puts "@@specs aside"
    resolve(@replies[name])
  end

  def resolve(reply)
    case reply
    when Raises then raise "scripted failure"
    when InTurn then resolve(reply.take)
    when Array then reply.map { |item| resolve(item) }
    when Symbol then reply == :self ? self : reply
    else reply
    end
  end

  # A stub has no singleton class, since CRuby's messages and its `coerce` would show one.
  def respond_to_missing?(name, _)
    @replies.key?(name)
  end

  def method_missing(name, *arguments)
    @replies.key?(name) ? reply_to(name, arguments) : super
  end

  # The VM's `Class#to_s` may be faulty.
  def inspect
    is_a?(Numeric) ? "#<NumericStub>" : "#<Stub>"
  end

  def to_s
    @replies.key?(:to_s) ? reply_to(:to_s, []) : inspect
  end

  def to_proc
    proc { |item| call(item) }
  end

  # An inherited method never reaches method_missing, so each is wrapped to give its scripted reply, if any.
  def self.wrap(stub, names)
    (names - [:singleton_method_added, :inspect, :to_s]).each do |name|
      next unless stub.method_defined?(name)
      inherited = "inherited #{name}".to_sym
      stub.send(:alias_method, inherited, name)
      stub.send(:define_method, name) { |*given, &block| @replies.key?(name) ? reply_to(name, given) : __send__(inherited, *given, &block) }
      stub.send(:ruby2_keywords, name) if stub.respond_to?(:ruby2_keywords, true)
    end
  end
end

class Stub; include Scripted; end
class NumericStub < Numeric; include Scripted; end

Scripted.wrap(Stub, [:==, :<=>, :hash])
Scripted.wrap(NumericStub, [:==, :<=>, :hash] | Numeric.instance_methods(false) | Comparable.instance_methods(false))

def stub(replies = {}); Stub.new(replies); end
def numeric(replies = {}); NumericStub.new(replies); end
def raises; Scripted::Raises.new; end
def in_turn(*replies); Scripted::InTurn.new(replies); end
