#pragma once

#include <cstddef>
#include <cstdint>

// The tuning of the systematic methods for general problems, and of the choice among all methods.
namespace jobshop::csp::tuning {

// The automatic choice

/// With so many variables and values, listing the values takes longer than min-conflicts often needs.
inline constexpr double kManyValuesEach = 50;
inline constexpr std::uint32_t kManyVariables = 200;
/// Enough for min-conflicts to place a million queens, or to find that it will not do.
inline constexpr std::int64_t kLocalWorkPerVariable = 4;
/// Most problems are settled within the first turn.
inline constexpr std::int64_t kFirstTurn = 100'000;
/// Backtracking's order weighs every constraint at every choice.
inline constexpr std::size_t kMostConstraintsWeighed = 2000;
/// Local search finds a solution soon or not at all, and proves nothing.
inline constexpr std::int64_t kLearningTurnsPerLocalTurn = 8;
/// The work is exponential in the width: here a bag of Booleans already has tens of millions of assignments.
inline constexpr std::size_t kWidestWorthDecomposing = 24;
/// Learning finds an optimum by itself sooner than this many assignments can be visited.
inline constexpr double kMostAssignmentsToOptimise = 2e6;
/// Counting has no such short cut, and propagation spares most assignments.
inline constexpr double kMostAssignmentsToCount = 1e11;

// Backtracking and learning

/// On problems of this size, one early mistake of a good order can otherwise cost more than any limit.
inline constexpr std::uint32_t kFewestVariablesToRestart = 100;
/// Dead ends before backtracking's first restart. Each wait is longer, so the search stays complete.
inline constexpr std::int64_t kFirstRestart = 100;
/// Short beside the wait for a restart, and long beside the cost of resuming the search.
inline constexpr std::int64_t kWorkBetweenRestartChecks = 200;
/// With more possible costs than this, improving by one at a time could take for ever.
inline constexpr std::int64_t kMostCostsInTurn = 1000;
/// A choice among more variables than this looks at only the next so many, lest search take quadratic time.
inline constexpr std::size_t kMostCandidates = 4096;
/// Weighted degree over a domain's size is a whole number, in which this keeps three digits.
inline constexpr std::int64_t kWeightPrecision = 1024;
/// A constraint with more pairs of values than this has no say in the order.
inline constexpr std::int64_t kMostPairsCounted = 1'000'000;
/// With more values, ruling them out one by one takes too many decisions.
inline constexpr std::int32_t kMostValuesDecidedSingly = 32;

// Decomposition

/// About a second's work on finding a tree decomposition.
inline constexpr std::size_t kMostEliminationSteps = 300'000'000;
/// Summing up from the leaves beats visiting each solution, unless the domains are huge.
inline constexpr double kMostTreeAssignments = 1e8;
/// The subtrees' results that an ordinary computer can hold. Beyond that, the method gives up.
inline constexpr std::size_t kMostRememberedBytes = std::size_t{1} << 30;

// Encoding

/// Each listed value costs a literal, so a variable with more keeps only its bounds.
inline constexpr std::int64_t kMostValuesOfOne = std::int64_t{1} << 16;
/// Arithmetic moves bounds, and each value that a bound passes costs an entry on the trail.
inline constexpr std::int64_t kMostValuesInArithmetic = 128;
/// Listed values of all variables: some hundreds of megabytes.
inline constexpr std::int64_t kMostValuesInAll = std::int64_t{1} << 22;
/// For products, absolute values, tables and predicates within an expression.
inline constexpr std::int64_t kCombinationsOfAPart = 2048;
/// An intermediate result with more values than this keeps only its bounds.
inline constexpr std::int64_t kMostValuesOfAPart = 256;
/// `x == y` costs three clauses a value.
inline constexpr std::int64_t kMostValuesCompared = 64;
/// One search for supports takes a fraction of a second at worst.
inline constexpr std::int64_t kMostCombinations = std::int64_t{1} << 22;
/// Beyond this, bounds reasoning on a constraint's parts is much the quicker.
inline constexpr std::int64_t kFewCombinations = 4096;
/// Matching recurses once for each term, and each run reads every value.
inline constexpr std::size_t kMostTermsMatched = 10'000;
/// A table of bits is filled in by evaluating its condition on every pair of values.
inline constexpr std::int32_t kMostPairsTabulated = 1024;

// Presolve

/// Some tens of milliseconds on finding cliques.
inline constexpr std::int64_t kMostCliqueSteps = 20'000'000;
/// The colours have nearly always come in by then, and each further variable costs longer clauses.
inline constexpr std::size_t kVariablesThatBringColours = 64;
/// A larger all-different is not taken apart into pairs.
inline constexpr std::size_t kLargestPairedUp = 64;
/// Path consistency's work is cubic in the values that it takes in.
inline constexpr std::int64_t kMostPathValues = 2048;
/// The words of its relations that it gets through in a unit of work.
inline constexpr std::size_t kWordsPerWork = 1000;

// Propagation

/// Enough to cross any domain by doubling and halving. If there is more to shave, the change wakes us again.
inline constexpr int kMostShavingTests = 256;
/// Supports are remembered only where that saves time, and takes little memory.
inline constexpr std::int64_t kFewestRemembered = 12, kMostRemembered = 8192;
/// A matching that finds nothing skips ever more calls, but must notice when it becomes useful again.
inline constexpr std::int32_t kLongestMatchingPause = 256;

}  // namespace jobshop::csp::tuning
