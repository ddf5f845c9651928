#include "scheduler/search/tabu/plain_shop.hpp"

namespace jobshop::scheduler {

void PlainShop::add_sentinel(Ticks lead, Ticks trail) {
  options.end_list();
  before.push_back(lead);
  after.push_back(trail);
}

void PlainShop::close_job(Ticks next_release) {
  if (!before.empty()) job_ends.push_back(static_cast<Node>(before.size()));
  add_sentinel(next_release, after_last_job_);
  after_last_job_ = 0;
}

void PlainShop::begin_job(Ticks release) { close_job(release); }

Node PlainShop::add_operation(std::span<const MachineOption> choices) {
  for (const MachineOption& option : choices) options.add(option);
  options.end_list();
  before.push_back(0);
  after.push_back(0);
  flexible = flexible || choices.size() > 1;
  ++operations;
  return static_cast<Node>(before.size()) - 1;
}

void PlainShop::add_machine(Ticks free_from, Ticks rest) {
  if (machines++ == 0) {
    close_job(0);
    first_machine = static_cast<Node>(before.size());
  }
  add_sentinel(free_from, rest);
}

}  // namespace jobshop::scheduler
