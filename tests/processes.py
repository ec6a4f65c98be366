import multiprocessing

from demonyms.cli import main


def in_child(prepare, *args):
    """Run a command in a forked process, after `prepare` has staged a failure there."""

    def run():
        prepare()
        main([str(arg) for arg in args])

    child = multiprocessing.get_context("fork").Process(target=run)
    child.start()
    child.join()
    return child.exitcode
