#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::io {

/// One line of the work list of a machine or a person.
struct WorkItem {
  ResourceId resource = kNone;
  OperationId operation = kNone;
  Role role = Role::kWork;
  Span span;
  Time work = 0;         ///< What is left to do in the span, pauses left out.
  Time setup = 0;        ///< Of this resource, before the span.
  Time setup_start = 0;  ///< If there is a setup.
  /// The others that the operation holds from start to end, and for Role::kWork those who attend it.
  std::vector<ResourceId> with{};
  std::vector<ResourceId> setters{};  ///< Who does that setup.
};

/// What is still to do in a valid plan: by resource in the shop's order, and then by start.
std::vector<WorkItem> work_lists(const Shop& shop, const Plan& plan);

/// `run`, `attend`, `set up` or `keep for the job`.
std::string_view task_words(Role role);

/// `a, b, c`, however many.
std::string resource_list(const Shop& shop, const std::vector<ResourceId>& resources);

/// `pat, chris; setup: kim`.
std::string company_words(const Shop& shop, const WorkItem& item);

}  // namespace jobshop::io
