#include "tests/bench/csp/gecode_models.hpp"

#include <ctime>
#include <gecode/int.hh>
#include <gecode/search.hh>
#include <memory>

namespace jobshop::bench {
namespace {

class Model : public Gecode::Space {
 public:
  Model(int count, int low, int high) : x(*this, count, low, high) {}
  Model(Model& other) : Gecode::Space(other) { x.update(*this, other.x); }
  Gecode::Space* copy() override { return new Model(*this); }

  Gecode::IntVarArray x;
};

class ProcessorTimeStop : public Gecode::Search::Stop {
 public:
  explicit ProcessorTimeStop(double seconds)
      : end_(std::clock() + static_cast<std::clock_t>(seconds * CLOCKS_PER_SEC)) {}

  bool stop(const Gecode::Search::Statistics& statistics,
            const Gecode::Search::Options& /*options*/) override {
    constexpr unsigned kNodesBetweenLooks = 256;
    return statistics.node % kNodesBetweenLooks == 0 && std::clock() > end_;
  }

 private:
  std::clock_t end_;
};

}  // namespace

std::int64_t gecode_count_queens(int n) {
  Model model(n, 1, n);
  Gecode::distinct(model, model.x);
  Gecode::distinct(model, Gecode::IntArgs::create(n, 0, 1), model.x);
  Gecode::distinct(model, Gecode::IntArgs::create(n, 0, -1), model.x);
  Gecode::branch(model, model.x, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_MIN());
  Gecode::DFS<Model> search(&model);
  std::int64_t count = 0;
  while (std::unique_ptr<Model>(search.next())) ++count;
  return count;
}

std::string gecode_sudoku(const std::string& cells, GecodeDistinct distinct) {
  Model model(81, 1, 9);
  for (int i = 0; i < 81; ++i) {
    if (cells[i] != '.') Gecode::rel(model, model.x[i], Gecode::IRT_EQ, cells[i] - '0');
  }
  for (int unit = 0; unit < 9; ++unit) {
    Gecode::IntVarArgs row, column, box;
    for (int i = 0; i < 9; ++i) {
      row << model.x[unit * 9 + i];
      column << model.x[i * 9 + unit];
      box << model.x[(unit / 3 * 3 + i / 3) * 9 + unit % 3 * 3 + i % 3];
    }
    for (const Gecode::IntVarArgs& each : {row, column, box}) {
      Gecode::distinct(model, each, distinct == GecodeDistinct::kDomain ? Gecode::IPL_DOM : Gecode::IPL_VAL);
    }
  }
  Gecode::branch(model, model.x, Gecode::INT_VAR_AFC_SIZE_MAX(), Gecode::INT_VAL_MIN());
  const std::unique_ptr<Model> solution(Gecode::DFS<Model>(&model).next());
  std::string grid;
  for (int i = 0; solution && i < 81; ++i) grid += static_cast<char>('0' + solution->x[i].val());
  return grid;
}

std::optional<bool> gecode_colourable(const Graph& graph, int colours, bool symmetry, double seconds) {
  Model model(graph.vertices, 1, colours);
  for (const auto& [from, to] : graph.edges) Gecode::rel(model, model.x[from], Gecode::IRT_NQ, model.x[to]);
  Gecode::Symmetries symmetries;
  if (symmetry) symmetries << Gecode::ValueSymmetry(Gecode::IntArgs::create(colours, 1));
  Gecode::branch(model, model.x, Gecode::INT_VAR_AFC_SIZE_MAX(), Gecode::INT_VAL_MIN(), symmetries);
  ProcessorTimeStop stop(seconds);
  Gecode::Search::Options options;
  options.stop = &stop;
  Gecode::DFS<Model> search(&model, options);
  const std::unique_ptr<Model> solution(search.next());
  return search.stopped() ? std::nullopt : std::optional(solution != nullptr);
}

}  // namespace jobshop::bench
