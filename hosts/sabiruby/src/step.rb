# In bytecode, as a block that a native calls cannot `break`, be suspended by a fiber, or let the collector run.
class Numeric
  def step(*arguments, **keywords)
    return to_enum(:step, *arguments, **keywords) unless block_given?

    if steps = __steps(arguments, keywords)
      while item = __next_step(steps)
        yield item
      end
    else
      limit, by = arguments
      item = self
      while item <= limit
        yield item
        item += by || 1
      end
    end
    self
  end
end
