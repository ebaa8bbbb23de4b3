# A seeded simulation of a board game and of a queue.

random = Random.new(4)
JUMPS = { 4 => 14, 9 => 31, 17 => 7, 28 => 84, 54 => 34, 62 => 19, 71 => 91, 87 => 24, 95 => 75 }

lengths = Array.new(60_000) do
  square = turns = 0
  until square >= 100
    square += random.rand(1..6) + random.rand(1..6)
    square = JUMPS.fetch(square, square)
    turns += 1
  end
  turns
end
puts "Games take #{lengths.sum.fdiv(lengths.size).round(3)} turns, and at most #{lengths.max}"

srand(5)
waits = Array.new(200) do
  clock = free_at = 0.0
  Array.new(4_000) do
    clock += -Math.log(1 - rand) * 5
    start = [clock, free_at].max
    free_at = start + rand(2.0..6.0) + (rand(100) < 5 ? rand(5..15) : 0)
    start - clock
  end.sum / 4_000
end
puts "Customers wait #{(waits.sum / waits.size).round(3)} minutes"
