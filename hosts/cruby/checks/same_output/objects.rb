# What only a VM has: classes, encodings, Hashes, and methods that serve more than numbers.

def show = p((yield rescue [$!.class, $!.message, $!.message.encoding]))

Sub = Class.new(Complex)
z = Sub.rect(3, 4)
p [z, z + 1, z * z, -z, z.conj, z / 2, 1 + z, z.abs2].map(&:class), z.eql?(Complex(3, 4))

named = Class.new { def self.to_s = "Pretty" }.new
show { 1 + named }
show { 1 < named }
show { 1 / 0 }
show { Integer("é") }

thrower = Class.new { def to_int = throw(:out); def to_r = throw(:out) }.new
p catch(:out) { [Integer(thrower, exception: false), Rational(thrower, exception: false)] }

p Class.new { include Comparable }.then { _1.new == _1.new }
growing = [1, 2]
p growing.sum { |n| growing << 10 if growing.size < 4; n }

latin, wide = "caf\xE9".dup.force_encoding("ISO-8859-1"), "日本語".encode("EUC-JP")
[sprintf("%6s|", latin), sprintf("%4.2s|", wide), "%c".encode("EUC-JP") % 0xA4A2, "%d".b % 1].each { p [_1.bytes, _1.encoding] }
p "%<a>d %{b}" % Hash.new { |_, key| key.size }
begin; "%{a}" % { b: 1 }; rescue KeyError => error; p [error.key, error.receiver, error.message]; end

Plain = Class.new(Numeric)
[%w[é ISO-8859-1], %w[日本 EUC-JP], %w[マ Shift_JIS], %w[a EUC-JP], %w[é UTF-8]].each do |name, encoding|
  key = name.encode(encoding).to_sym
  ["%<#{name}>s", "%{#{name}}"].product([{ key => 1 }, { b: 1 }]) { |format, hash| show { format.encode(encoding) % hash } }
  ["%d%<#{name}>s", "%1$d%<#{name}>s", "%<#{name}><b>s"].each { |format| show { sprintf(format.encode(encoding), { key => 1 }) } }
  show { sprintf("%d%<#{name}>s".encode(encoding), 1) }
  show { Plain.new.define_singleton_method(key) { 1 } }
end
show { "%<\xA4>s".dup.force_encoding("EUC-JP") % {} }

require "delegate"
p [5, 1.5, 2**70, 1e300, 1/3r, 2i].map { |key| { key => :hit }[SimpleDelegator.new(key)] }

huge, tiny = 2**71 + 3, 1e-300
[[tiny, tiny], [huge, huge.to_r], [Rational(1, huge), huge], [Rational(huge, 3), huge]].each do |parts|
  dumped = Marshal.dump(Complex(*parts))
  p dumped, Marshal.dump(Marshal.restore(dumped)) == dumped
end
p Marshal.dump([huge, Rational(huge, 1)])

long = 2**70
p Marshal.dump(Complex(long, long)), Marshal.load(Marshal.dump({ a: [1r, "x"] }), freeze: true).frozen?
p Marshal.load(Marshal.dump(3r), ->(object) { object })
p ("a".."e").step(2).to_a, ("a".."c").size, ("a".."c").sum(""), (0..9).bsearch.each { _1 >= 4 }
p [0, 1, 2, 3, 4][(1..) % 2], (long..long + 4).step(2).each_slice(2).to_a, 1.step(2, 1/2r).each.next

number = Class.new(Numeric).new
begin; def number.extra = 1; rescue TypeError; p number.singleton_methods; end

p Math.sin(1/3r)
Rational.prepend(Module.new { def to_f = 0.25 })
p Math.sin(1/3r)
class Integer; def to_f = 0.5; end
p Math.sin(3)

# Callbacks that change the Array.
changing = ->(name, &change) { Class.new { define_method(name, &change) }.new }
items = [changing.(:to_int) { items[1, 1] = [9, 8]; 1 }, 2]
p items.pack("CC*")
items = [changing.(:to_int) { items.clear; 1 }, 2]
p((items.pack("CC") rescue $!))
items = [1, 2, 3]
p items.shuffle(random: changing.(:rand) { |_| items.pop; 0 })
p Random.new(1).freeze.then { _1.send(:initialize_copy, _1).seed }
random = Random.new(1)
p((items.push(1, 2, 3).freeze.shuffle!(random:) rescue $!.class), random.rand(100))
