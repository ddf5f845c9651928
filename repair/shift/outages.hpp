#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/csp/random.hpp"

namespace jobshop::repair {

/// One random future of breakdowns: each resource is up and down in turn, for exponentially distributed
/// lengths of elapsed time. They are drawn as far as they are asked for, and depend on nothing but the seed,
/// the sample's number and the resource, so that different plans can meet the same future.
class Outages {
 public:
  Outages(std::span<const std::optional<Failures>> failures, Time from, std::uint64_t seed, int sample);

  /// The first outage that ends after `time`; {kNever, kNever} if there is none.
  Span first_after(ResourceId resource, Time time) {
    Stream& stream = streams_[resource];
    return stream.failures.every == 0 || resource == spared_ ? Span{kNever, kNever}
                                                             : stream.first_after(time);
  }

  /// The earliest run of some work from `ready` on, in the open time that the outages of `resources` leave.
  /// Work that cannot pause starts over. It ends at kNever if there is no such run.
  Span run(const Timeline& open, std::span<const ResourceId> resources, Time ready, Time work, bool pausable);

  /// This resource does not fail, until another one (or kNone) is spared.
  void spare(ResourceId resource) { spared_ = resource; }

 private:
  struct Stream {
    Failures failures;
    csp::Random random;
    Time drawn_until = 0;
    std::vector<Span> spans;

    Span first_after(Time time);
    Time draw(Time mean);
  };

  std::vector<Stream> streams_;
  ResourceId spared_ = kNone;
};

}  // namespace jobshop::repair
