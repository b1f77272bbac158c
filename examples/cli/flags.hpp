#pragma once

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include <CLI/CLI.hpp>

#include <kcvrp/support/error.hpp>

#include "text.hpp"

namespace cli {

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
    throw kcvrp::InputError(text(parts...));
}

template <class Integer>
[[nodiscard]] std::optional<Integer> parse_whole(const std::string& word) {
    Integer value{};
    const char* const last = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data() + (word.starts_with('+') ? 1 : 0), last, value);
    return error == std::errc{} && stop == last ? std::optional(value) : std::nullopt;
}

/// The program never leaves the C locale, so `strtod` reads a decimal point.
[[nodiscard]] inline std::optional<double> parse_real(const std::string& word) {
    if (word.empty() || word.find_first_not_of("0123456789+-.eE") != std::string::npos) return {};
    char* stop = nullptr;
    const double value = std::strtod(word.c_str(), &stop);
    return *stop == '\0' && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// Declares the flags of one command. Numbers are parsed here, since CLI11 reads 010 as eight and accepts "nan".
class Flags {
public:
    Flags(CLI::App& app, const std::string& name, const std::string& summary)
        : command_(app.add_subcommand(name, summary)) {}

    [[nodiscard]] bool was_chosen() const { return command_->parsed(); }

    template <class Store>
    CLI::Option* word(const std::string& flag, const std::string& kind, const std::string& help, Store store) {
        return command_->add_option_function<std::string>(flag, std::move(store), help)->type_name(kind);
    }

    template <class Target>
    CLI::Option* string(const std::string& flag, const std::string& kind, const std::string& help, Target& target) {
        return word(flag, kind, help, [flag, &target](const std::string& value) {
            if (value.empty()) refuse(flag, " is empty");
            target = value;
        });
    }

    template <class Integer, class Target>
    CLI::Option* whole(const std::string& flag, const std::string& help, Target& target, Integer least,
                       Integer most = std::numeric_limits<Integer>::max()) {
        return word(flag, "N", help, [=, &target](const std::string& value) {
            const auto number = parse_whole<Integer>(value);
            if (!number || *number < least || *number > most) {
                refuse(flag, " takes a whole number from ", least, " to ", most, ", not ", in_quotes(value));
            }
            target = Integer{*number};
        });
    }

    void real(const std::string& flag, const std::string& kind, const std::string& help, std::optional<double>& target,
              double unit = 1) {
        word(flag, kind, help, [=, &target](const std::string& value) {
            const auto number = parse_real(value);
            if (!number || *number < 0) refuse(flag, " takes a number that is 0 or more, not ", in_quotes(value));
            target = *number / unit;
        });
    }

    template <class Value, class Target>
    void choice(const std::string& flag, const std::string& help, Target& target,
                const std::map<std::string, Value>& values) {
        std::string names;
        for (const auto& entry : values) names += (names.empty() ? "" : "|") + entry.first;
        word(flag, names, help, [=, &target](const std::string& value) {
            if (!values.contains(value)) refuse(flag, " takes ", names, ", not ", in_quotes(value));
            target = values.at(value);
        });
    }

    template <class Action>
    void toggle(const std::string& flag, const std::string& help, Action action) {
        command_->add_flag_callback(flag, std::move(action), help);
    }

private:
    CLI::App* command_;
};

}  // namespace cli
