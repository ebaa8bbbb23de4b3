class Numeric
  def step(*arguments, **keywords)
    return to_enum(:step, *arguments, **keywords) unless block_given?

    steps = __steps(*arguments, **keywords)
    while item = __next_step(steps)
      yield item
    end
    self
  end
end
