#include <fcntl.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <string>

#include "io/files/descriptor.hpp"
#include "tests/cli/program.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

/// What the terminal shows until `wanted` appears, or nothing more comes for a long time.
std::string screen_until(int terminal, const std::string& wanted) {
  constexpr int kPatienceMilliseconds = 120'000;
  std::string screen;
  std::array<char, 256> bytes{};
  pollfd waiting{.fd = terminal, .events = POLLIN};
  while (screen.find(wanted) == std::string::npos && poll(&waiting, 1, kPatienceMilliseconds) > 0) {
    const ssize_t count = read(terminal, bytes.data(), bytes.size());
    if (count <= 0) break;
    screen.append(bytes.data(), static_cast<std::size_t>(count));
  }
  return screen;
}

void interrupt_a_search(int signal) {
  const Workspace folder;
  folder.write("shop.yaml", machine_shop(60, 1));
  const io::Descriptor terminal(posix_openpt(O_RDWR | O_NOCTTY));
  ASSERT_TRUE(terminal.is_open() && grantpt(terminal.number()) == 0 && unlockpt(terminal.number()) == 0);

  const pid_t process =
      folder.start_shell("TERM=xterm exec jobshop solve shop.yaml --time-limit 600 -o plan.csv 2>" +
                         std::string(ptsname(terminal.number())));
  EXPECT_THAT(screen_until(terminal.number(), "tardiness"), testing::HasSubstr("tardiness"));
  kill(process, signal);
  const Finished run = folder.wait(process);
  EXPECT_EQ(run.exit, 0);
  EXPECT_THAT(run.out, testing::HasSubstr("feasible"));
  EXPECT_EQ(folder.run({"check", "shop.yaml", "--plan", "plan.csv"}).exit, 0);
}

TEST(Terminal, ShowsProgressAndCtrlCKeepsTheBestPlan) { interrupt_a_search(SIGINT); }

TEST(Terminal, SoDoesARequestToTerminate) { interrupt_a_search(SIGTERM); }

}  // namespace
}  // namespace jobshop::test
