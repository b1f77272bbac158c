#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <utility>

#include <kcvrp/verify/proof.hpp>

namespace kcvrp::detail {

/// Writes the text that `proof::Reader` reads. Each set comes before its first use, and unused ones are left out.
class ProofWriter {
public:
    explicit ProofWriter(const proof::Proof& proof) : proof_(proof), numbers_(count(proof.sets) + 1, 0) {}

    [[nodiscard]] std::string write() && {
        out_ = text("kcvrp-certificate 1\ncustomers ", proof_.customers, "\nexponent ", proof_.scaling.exponent,
                    "\nresolution ", proof_.scaling.resolution, "\nomits ", proof_.scaling.omits ? 1 : 0, "\nclaim ",
                    proof_.claim, '\n');
        for (const proof::Step& step : proof_.steps) write(step);
        return std::move(out_);
    }

private:
    template <class Enum, std::size_t size>
    [[nodiscard]] static const char* name(Enum value, const std::array<const char*, size>& names) {
        return names.at(static_cast<std::size_t>(value));
    }

    template <class Numbers>
    void append_numbers(const Numbers& numbers, int first = 0) {
        for (int i = first; i < count(numbers); ++i) (out_ += ' ') += std::to_string(numbers[i]);
    }

    void write_array(const char* keyword, const Array<proof::Int>& values, int first) {
        if (values.empty()) return;
        out_ += keyword;
        append_numbers(values, first);
        out_ += '\n';
    }

    /// Writes the row's set if it is new, and returns the row's own text.
    [[nodiscard]] std::string declared(const proof::Row& row) {
        if (row.set > 0 && numbers_[row.set] == 0) {
            numbers_[row.set] = ++sets_written_;
            out_ += text("set ", count(proof_.sets[row.set - 1]));
            append_numbers(proof_.sets[row.set - 1]);
            out_ += '\n';
        }
        return text(' ', name(row.count, std::array{"enter", "touch", "pairs"}), ' ', numbers_[row.set]);
    }

    void write(const proof::Step& step) {
        using Kind = proof::Step::Kind;
        write_array("visits", step.multipliers.visits, 1);
        write_array("units", step.multipliers.units, 1);
        write_array("potentials", step.multipliers.potentials, 0);
        for (const auto& [row, multiplier] : step.multipliers.rows) {
            const std::string words = declared(row);
            out_ += text("row", words, ' ', multiplier, '\n');
        }
        const std::string row = step.kind == Kind::branch ? declared(step.row) : "";
        out_ += name(step.kind, std::array{"remember", "bound", "drop", "list", "branch", "end"}) + row;
        if (step.kind == Kind::bound || step.kind == Kind::drop) {
            out_ += text(' ', name(step.rule, std::array{"walks", "tree", "listed"}));
        }
        if (step.kind != Kind::bound && step.kind != Kind::end) out_ += text(' ', step.number);
        if (step.kind == Kind::remember) {
            out_ += text(' ', count(step.vertices));
            append_numbers(step.vertices);
        }
        out_ += '\n';
    }

    const proof::Proof& proof_;
    Array<int> numbers_;  ///< Each set's number in the text, or 0.
    int sets_written_ = 0;
    std::string out_;
};

[[nodiscard]] inline std::string to_text(const proof::Proof& proof) {
    return ProofWriter(proof).write();
}

}  // namespace kcvrp::detail
