import transfer


def parsed(path, **options):
    output = path.with_suffix(".out.export")
    transfer.parse(path, output, report=str, **options)
    return list(transfer.trees(output))
