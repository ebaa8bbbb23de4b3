# Solves systems of equations exactly, by Gaussian elimination on Rationals.

def solve(rows)
  rows = rows.map(&:dup)
  rows.each_index do |column|
    best = (column...rows.size).find { rows[it][column] != 0 } or return
    rows[column], rows[best] = rows[best], rows[column]
    pivot = rows[column][column]
    rows[column].map! { it / pivot }
    rows.each_with_index do |row, index|
      next if index == column

      factor = row[column]
      rows[index] = row.zip(rows[column]).map { |entry, above| entry - factor * above }
    end
  end
  rows.map(&:last)
end

random = Random.new(6)
{ 4 => 3_000, 8 => 400, 24 => 10 }.each do |size, count|
  solutions = Array.new(count) { solve(Array.new(size) { Array.new(size + 1) { Rational(random.rand(-20..20), random.rand(1..9)) } }) }
  puts "#{size} unknowns: #{solutions.compact.last.first}"
end
