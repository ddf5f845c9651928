#pragma once

#include <string>
#include <vector>

#include "model/changes.hpp"
#include "model/shop.hpp"

namespace jobshop::repair {

/// One thing that the people at a resource must do differently.
struct Instruction {
  ResourceId resource = kNone;
  std::string text;
};

/// By resource, and then by time. Work that only starts at another time is summed up in one line.
std::vector<Instruction> instructions(const Shop& shop, const Plan& plan, const Changes& changes);

}  // namespace jobshop::repair
