# Finds the strongest tone in noisy signals, by a Fourier transform on Complex.

TWIDDLES = Hash.new { |all, size| all[size] = Array.new(size / 2) { Complex.polar(1.0, -2 * Math::PI * it / size) } }

def transform(signal)
  return signal if signal.size == 1

  even, odd = signal.each_slice(2).to_a.transpose.map { transform(it) }
  turned = odd.zip(TWIDDLES[signal.size]).map { |value, twiddle| value * twiddle }
  pairs = even.zip(turned)
  pairs.map { |a, b| a + b } + pairs.map { |a, b| a - b }
end

random = Random.new(8)
40.times do |number|
  tone = 10 + 7 * number
  signal = Array.new(4_096) { Complex(Math.sin(2 * Math::PI * tone * it / 4_096) + random.rand - 0.5, 0.0) }
  peak, index = transform(signal).first(2_048).each_with_index.max_by { |value, _| value.abs }
  puts "#{index}: #{peak.abs.round(3)}" if (number % 8).zero?
end
