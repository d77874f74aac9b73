// SPDX-License-Identifier: MIT

#include "daemon/service/chip_connection.hpp"

#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

// The numbers of the lines in a simulated circuit.
constexpr unsigned circuit_clk = 0;
constexpr unsigned circuit_dio = 1;
constexpr unsigned circuit_stb = 2;

line_names names_of_lines(const line_config &lines)
{
	return { lines.clk.label(), lines.dio.label(), lines.stb ? lines.stb->label() : "" };
}

} // namespace

chip_connection::chip_connection(wire_context &context, const display_config &config,
				 callback on_retry)
	: context_(context), config_(config),
	  retry_(context.loop, [this, on_retry = std::move(on_retry)] {
		  open();
		  on_retry();
	  })
{
	for (const auto &[role, ref] : config.lines.by_role())
		if (ref.offset)
			offsets_[role] = *ref.offset;
	if (context_.simulate)
		make_circuit();
	open();
}

chip_connection::~chip_connection()
{
	release();
}

void chip_connection::open()
{
	waits_for_closing_chips_ = !context_.closing.empty();
	if (waits_for_closing_chips_)
		return;
	try {
		lines_ = circuit_ ? connect_to_circuit() : context_.pool.hold(config_.lines);
	} catch (const std::runtime_error &error) {
		set_status(error.what(), true);
		retry_.set(monotonic_now() + line_retry_interval);
		return;
	}
	for (const auto &[role, offset] : lines_.offsets)
		offsets_[role] = offset;
	for (const auto &warning : lines_.warnings)
		log(log_level::warning, config_.name + ": " + warning);
	task_ = std::make_unique<chip_task>(
		*config_.chip,
		chip_lines{ lines_.clock, lines_.clk.get(), lines_.dio.get(), lines_.stb.get(),
			    config_.lines.clk_drive, lines_.posted_writes },
		config_.wire);
	task_->want(state_, wanted_);
	context_.thread.add(*task_);
}

/// Each simulated chip has lines of its own, so none is rewired while the wire thread runs it.
void chip_connection::make_circuit()
{
	const bool has_stb = config_.lines.stb.has_value();

	circuit_ = std::make_shared<sim::circuit>(context_.simulate->rise);
	circuit_->paced = true;
	if (sim::trace *trace = context_.simulate->trace)
		circuit_->on_edge = trace->attach(config_.name, has_stb, circuit_->now());
	simulated_ = &circuit_->add_chip(config_.chip->name, circuit_clk, circuit_dio,
					 has_stb ? std::optional(circuit_stb) : std::nullopt);
}

held_lines chip_connection::connect_to_circuit()
{
	const drive clk_drive = config_.lines.clk_drive;
	held_lines lines;

	lines.clock = circuit_.get();
	lines.clk = circuit_->connect(circuit_clk, clk_drive);
	lines.dio = circuit_->connect(circuit_dio, drive::open_drain);
	if (config_.lines.stb)
		lines.stb = circuit_->connect(circuit_stb, clk_drive);
	return lines;
}

void chip_connection::release()
{
	if (task_) {
		taken_ = std::max(taken_, task_->report().generation);
		context_.closing.add({ circuit_, std::move(lines_), std::move(task_) });
	}
	lines_ = {};
}

void chip_connection::close()
{
	release();
	retry_.set(never);
	waits_for_closing_chips_ = false;
}

void chip_connection::close_and_wait()
{
	if (task_)
		context_.thread.remove(*task_);
	close();
}

void chip_connection::give_up()
{
	status_ = "the display has been stopped";
	presence_ = presence::offline;
}

void chip_connection::want(const chip_state &state)
{
	if (wanted_ && state == state_)
		return;
	state_ = state;
	wanted_++;
	if (task_) {
		task_->want(state_, wanted_);
		context_.thread.wake();
	}
}

std::vector<key_sample> chip_connection::update()
{
	std::vector<key_sample> samples;

	if (waits_for_closing_chips_)
		open();
	if (task_) {
		const wire_report report = task_->report();

		while (const auto sample = task_->next_sample())
			samples.push_back(*sample);
		log_wire_events();
		take_report(report);
	}
	if (!task_)
		samples.push_back({ monotonic_now(), std::nullopt });
	return samples;
}

void chip_connection::log_wire_events()
{
	while (const auto event = task_->next_event())
		log(log_level::debug,
		    config_.name + ": " + describe(*event, names_of_lines(config_.lines)));
}

void chip_connection::take_report(const wire_report &report)
{
	const bool failed = report.error != fault::none;

	// The wire thread has not got to this chip yet.
	if (report == wire_report{})
		return;
	taken_ = std::max(taken_, report.generation);
	if (failed || !online())
		set_status(describe(report.error, names_of_lines(config_.lines)), failed);
	if (report.error == fault::controller_gone) {
		release();
		retry_.set(monotonic_now() + line_retry_interval);
	}
}

void chip_connection::set_status(std::string status, bool offline)
{
	status = printable(status);
	if (status == status_)
		return;
	status_ = std::move(status);
	presence_ = offline ? presence::offline : presence::online;
	log(offline ? log_level::warning : log_level::info,
	    config_.name + ": " + (offline ? status_ : "online"));
}

std::map<std::string, std::uint64_t> chip_connection::statistics()
{
	const wire_statistics counts = task_ ? task_->statistics() : wire_statistics{};

	return { { "frames", counts.frames },
		 { "key_reads", counts.key_reads },
		 { "retries", counts.retries },
		 { "failures", counts.failures },
		 { "rejected_key_bytes", counts.rejected_key_bytes },
		 { "rise_ns", counts.rise.count() },
		 { "worst_lateness_us", context_.thread.worst_lateness().count() } };
}

} // namespace tm163x
