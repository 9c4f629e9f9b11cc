#pragma once

#include <filesystem>

#include "engine/playbook/playbook.h"

namespace turnback {

/// A playbook stored as files, which any number of processes may fill at once. A case appears whole or not at all, and
/// one that is solved is never overwritten. Faults are thrown as `InputError`.
class PlaybookFolder {
public:
    /// The scenario must outlive this.
    PlaybookFolder(std::filesystem::path folder, const Scenario& scenario);

    /// Makes the folder, and refuses one that holds cases of another scenario or seed.
    void claim(std::uint64_t seed) const;
    /// Returns null if the case is missing or damaged.
    [[nodiscard]] CasePointer read(const Disruption& blockage) const;
    void write(const PreparedCase& prepared) const;

    /// Reads every sound case in the folder. Leaving out the plans makes it much quicker.
    [[nodiscard]] Playbook readAll(bool withPlans = true) const;
    /// Writes `playbook.csv`, with a row for each case of the playbook, and a row marked "missing" for each wanted
    /// blockage that has no case.
    void writeTable(Playbook playbook, const std::vector<Disruption>& wanted = {}) const;

    /// The name of a case's folder, such as "3-LAU-VEV-0700-120-0": the link's number from 1 and its two ends, the
    /// start, the duration in minutes and the tracks left.
    [[nodiscard]] std::string nameOf(const Disruption& blockage) const;

private:
    [[nodiscard]] CasePointer readCase(const std::filesystem::path& folder, bool withPlan) const;
    void expectOwn(std::optional<std::uint64_t> seed) const;

    std::filesystem::path folder_;
    const Scenario& scenario_;
    std::string basis_;
};

}  // namespace turnback
