#include <gmock/gmock.h>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class ReportCommand : public testing::Test {
 protected:
  ReportCommand() {
    work.write("shop.yaml", shop_with("", "", "", ""));
    work.write("plan.csv",
               "job,operation,resource,start\nA,turn,L1,2027-04-05 06:00\nA,mill,M,2027-04-05 15:00\n"
               "B,turn,L1,2027-04-05 15:00\nC,turn,L2,2027-04-06 06:00\n");
  }

  /// With more keys at the top, and in A's first operation, B's and C's.
  static std::string shop_with(const std::string& top, const std::string& a, const std::string& b,
                               const std::string& c) {
    return top + R"(
time: {start: 2027-04-05 06:00}
calendars: {two: {shifts: [{days: mon-fri, from: "06:00", to: "14:00"}, {days: mon-fri, from: "14:00", to: "22:00"}]}}
resources: [{id: L1, calendar: two}, {id: L2, calendar: two}, {id: M, calendar: two}]
groups: {lathes: [L1, L2]}
jobs:
  - id: A
    due: 2027-04-05
    quantity: 5
    info: {Part: "=shaft", start: soon}
    operations:
      - {id: turn, duration: 9h, needs: [lathes])" +
           a + R"(}
      - {id: mill, duration: 90min, needs: [M]}
  - {id: B, due: 2027-04-05, weight: 2, operations: [{id: turn, duration: 26h, needs: [lathes])" +
           b + R"(}]}
  - {id: C, operations: [{id: turn, duration: 2h, needs: [lathes])" +
           c + "}]}\n";
  }

  [[nodiscard]] Finished report(const std::string& words) const {
    return work.shell("jobshop report shop.yaml --plan plan.csv " + words);
  }

  Workspace work;
};

TEST_F(ReportCommand, LoadMarksOverloadsInEveryForm) {
  EXPECT_EQ(report("load --resource lathes --to 2027-04-06").out,
            R"(Load in hours, from 2027-04-05 06:00 to 2027-04-06
  Overloaded in some period         lathes and L1
  Short even if work is done early  lathes and L1

  resource        day             open   planned  needed  short so far
  lathes (group)  Mon 2027-04-05  32.00  16.00    35.00   3.00          OVERLOADED
                  Tue 2027-04-06  32.00  18.00    2.00
  L1              Mon 2027-04-05  16.00  16.00    35.00   19.00         OVERLOADED
                  Tue 2027-04-06  16.00  16.00    0.00    3.00
  L2              Mon 2027-04-05  16.00  0.00     0.00
                  Tue 2027-04-06  16.00  2.00     2.00
)");
  EXPECT_EQ(report("load --resource M --by week -o - --semicolons").out,
            "resource;group;from;to;hours_open;hours_planned;hours_needed;hours_short;overloaded\r\n"
            "M;false;2027-04-05 06:00;2027-04-12 00:00;80;1,5;1,5;0;false\r\n");
  EXPECT_EQ(report("load --resource L1 --to 2027-04-05 --json").out, R"({"report": "load",
 "now": "2027-04-05 06:00",
 "by": "day",
 "load": [
  {"resource":"L1","group":false,"from":"2027-04-05 06:00","to":"2027-04-06 00:00","hours_open":16,"hours_planned":16,"hours_needed":35,"hours_short":19,"overloaded":true}]}
)");
}

TEST_F(ReportCommand, ListsGoByShiftWithTheUsersInfo) {
  EXPECT_EQ(report("lists --resource L1").out, R"(L1
    job  operation  Part    start  quantity  start  end               hours  note
  Mon 2027-04-05, 06:00-14:00
    A    turn       =shaft  soon   5         06:00  15:00             9h
  Mon 2027-04-05, 14:00-22:00
    B    turn                      1         15:00  2027-04-07 09:00  26h    job is late
)");
  EXPECT_EQ(
      report("lists --from 2027-04-06 --to 2027-04-06 --resource L1 -o -").out,
      "resource,day,shift,job,operation,task,quantity,setup_hours,setup_from,start,end,hours,with,note\r\n"
      "L1,2027-04-06,06:00-14:00,B,turn,run,1,,,2027-04-05 15:00,2027-04-07 09:00,19,,job is late\r\n");
  const std::string csv = report("lists --resource M -o -").out;
  EXPECT_THAT(csv, HasSubstr(",task,Part,job start,quantity,"));
  EXPECT_THAT(csv, HasSubstr(",run,'=shaft,soon,5,"));
}

TEST_F(ReportCommand, ProgressHoldsBookedTimesAgainstThePlan) {
  work.write("shop.yaml",
             shop_with("now: 2027-04-05 18:00",
                       ", actual: {start: 2027-04-05 06:00, end: 2027-04-05 15:10, resources: [L2]}",
                       ", actual: {start: 2027-04-05 17:00, remaining: 25h, resources: [L1]}",
                       ", actual: {start: 2027-04-05 15:10, end: 2027-04-05 17:00, resources: [L2]}"));
  EXPECT_EQ(
      report("progress -o -").out,
      "job,operation,standing,hours_behind,status,assumed,planned_start,planned_end,actual_start,actual_end,"
      "other_machine,planned_on,actual_on,job_standing\r\n"
      "A,mill,not_started,3,open,false,2027-04-05 15:00,2027-04-05 16:30,,,false,M,,behind\r\n"
      "B,turn,behind,2,running,false,2027-04-05 15:00,2027-04-07 09:00,2027-04-05 "
      "17:00,,false,L1,L1,behind\r\n"
      "C,turn,early,-15,done,false,2027-04-06 06:00,2027-04-06 08:00,2027-04-05 15:10,2027-04-05 "
      "17:00,false,L2,L2,early\r\n"
      "A,turn,on_time,0.167,done,false,2027-04-05 06:00,2027-04-05 15:00,2027-04-05 06:00,2027-04-05 "
      "15:10,true,L1,L2,behind\r\n");
  EXPECT_THAT(report("progress").out, testing::StartsWith(R"(Progress at 2027-04-05 18:00 against the plan
                                    operations  jobs
  should have started               1           0
  behind                            1           2
  early                             1           1
  on time                           1           0
  of all these, on another machine  1           1
)"));
  EXPECT_THAT(report("progress").out, HasSubstr("Jobs: early\n  job  ahead by  status  "));
  EXPECT_THAT(report("progress").out, HasSubstr("\n  C    15h       done    "));
  EXPECT_THAT(report("progress --resource M --json").out,
              HasSubstr(R"({"standing":"behind","operations":0,"jobs":1})"));
}

TEST_F(ReportCommand, ProgressNeverPassesAssumedTimesOffAsBooked) {
  work.write("shop.yaml", shop_with("", ", status: done", ", status: running", ", status: done") +
                              "  - {id: new, operations: [{duration: 1h, needs: [M]}]}\n");
  work.write("plan.csv", work.read("plan.csv") + "old,1,M,2027-04-05 06:00\n");
  const std::string csv = report("progress --now '2027-04-05 15:10' -o -").out;
  EXPECT_THAT(
      csv, HasSubstr("A,turn,untimed,,done,true,2027-04-05 06:00,2027-04-05 15:00,,,false,L1,,on_time\r\n"));
  EXPECT_THAT(csv, HasSubstr("B,turn,untimed,,running,true,2027-04-05 15:00,"));
  EXPECT_THAT(
      csv,
      HasSubstr("C,turn,early,-16.833,done,true,2027-04-06 06:00,2027-04-06 08:00,,,false,L2,,early\r\n"));
  EXPECT_THAT(csv, HasSubstr("new,1,unplanned,,open,false,,,,,false,,,unplanned\r\n"));
  const Finished without_now = report("progress");
  EXPECT_THAT(without_now.out, HasSubstr("Jobs: no longer in the shop\n  job\n  old\n"));
  EXPECT_THAT(without_now.err, HasSubstr("the shop has no 'now'"));
  EXPECT_THAT(work.shell("jobshop solve shop.yaml --now '2027-04-05 15:10' --method dispatch").out,
              HasSubstr("2 operations done, 1 running, 2 to do, at 2027-04-05 15:10\n"));
}

TEST_F(ReportCommand, ProgressInADatabaseIsAgainstThePlanBeforeNow) {
  work.write("events.yaml", "now: 2027-04-05 10:00\nevents: []\n");
  ASSERT_EQ(work.shell("jobshop export shop.yaml --plan plan.csv -o shop.db && "
                       "jobshop repair shop.db --events events.yaml --method shift -o shop.db")
                .exit,
            0);
  EXPECT_THAT(work.shell("jobshop report shop.db progress").out,
              HasSubstr("at 2027-04-05 10:00 against plan 1\n"));
  EXPECT_THAT(work.shell("jobshop report shop.db progress --plan-number 2 --json").out,
              HasSubstr(R"("plan_number": 2)"));
  const std::string plans = work.shell("jobshop plans shop.db").out;
  EXPECT_THAT(plans, HasSubstr("makespan  weighted tardiness  weighted late_jobs\n"));
  EXPECT_THAT(plans, HasSubstr("51h       66h                 2\n"));
}

TEST_F(ReportCommand, WritesAllFilesOrNoneAndSparesItsInputs) {
  EXPECT_EQ(report("load -o a.csv -o a.json -o a.xlsx -o a.html").out,
            "Wrote a.csv, a.json, a.xlsx and a.html\n");
  EXPECT_EQ(work.read("a.csv"), report("load -o -").out);
  EXPECT_EQ(work.read("a.json"), report("load --json").out);
  const std::string plan = work.read("plan.csv");
  for (const char* const words :
       {"load -o b.csv -o plan.csv", "load -o b.csv -o shop.yaml", "load -o b.csv -o b.db",
        "progress -o b.csv -o b.html", "lists -o b.csv -o none/b.json", "load -o b.csv -o - --json"}) {
    EXPECT_EQ(report(words).exit, 2) << words;
    EXPECT_FALSE(work.has("b.csv")) << words;
  }
  EXPECT_EQ(work.read("plan.csv"), plan);
}

TEST_F(ReportCommand, NamesWhatIsWrongWithItsOptions) {
  for (const auto& [words, cause] : std::vector<std::pair<std::string, std::string>>{
           {"lode", "'lode' is not one of load, lists, progress"},
           {"load --resource lathe", "there is no resource or group 'lathe'; did you mean 'lathes'?"},
           {"lists --from soon", "--from: "},
           {"lists --from 2027-04-07 --to 2027-04-06", "--to: 2027-04-06 is not after 2027-04-07"},
           {"load --to 2027-04-01", "--to: 2027-04-01 is past; this report begins at 2027-04-05 06:00"},
           {"lists --by week", "only the load is counted by day or week"}}) {
    const Finished run = report(words);
    EXPECT_EQ(run.exit, 2) << words;
    EXPECT_THAT(run.err, HasSubstr(cause));
  }
}

TEST_F(ReportCommand, OtherCommandsSpeakOfHoursWeightsAndDays) {
  EXPECT_THAT(work.shell("jobshop check shop.yaml --plan plan.csv").out, HasSubstr(R"(
  makespan            51h
  weighted tardiness  66h
  max_tardiness       33h
  weighted late_jobs  2
)"));
  const std::string story = work.shell("jobshop explain shop.yaml --plan plan.csv B").out;
  EXPECT_THAT(story, HasSubstr("1d 9h late (due 2027-04-05).\nIt is in the shop for 2d 3h (51h),"));
  EXPECT_THAT(story, HasSubstr("26h  work on L1"));
  const std::string conflict = work.shell("(echo 'due_dates: hard'; cat shop.yaml) | jobshop solve -").out;
  EXPECT_THAT(conflict, HasSubstr("B must end by 2027-04-05, but"));
  EXPECT_THAT(conflict, Not(HasSubstr("2027-04-06 00:00")));
}

}  // namespace
}  // namespace jobshop::test
