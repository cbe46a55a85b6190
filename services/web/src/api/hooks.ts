import {
  keepPreviousData,
  skipToken,
  type UseMutationResult,
  type UseQueryResult,
  useInfiniteQuery,
  useMutation,
  useQuery,
} from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { refreshAll } from "./cache.ts";
import { address, type Params, read, readList, readPage, send } from "./client.ts";
import type { Lists, Reads, Sends } from "./routes.ts";

const PAUSE_MS = 200;

/** Something that is being read. */
export interface Pending<Data> {
  data: Data | undefined;
  error: Error | null;
  refetch(): unknown;
}

export interface Pages<Item> extends Pending<Item[]> {
  /** The address of the whole list as CSV. */
  csv: string;
  /** Absent at the end of the list. */
  more?: () => unknown;
}

/** Reads one thing. Null parameters mean not yet. */
export function useRead<Path extends keyof Reads>(
  path: Path,
  params: Params<Path> | null,
): UseQueryResult<Reads[Path]> {
  return useQuery({
    queryKey: [path, params],
    queryFn: params ? ({ signal }) => read(path, params, signal) : skipToken,
  });
}

/** Reads the whole of a list that is known to be short. */
export function useList<Path extends keyof Lists>(
  path: Path,
  params: Params<Path> | null,
): UseQueryResult<Lists[Path][]> {
  return useQuery({
    queryKey: [path, params, "whole"],
    queryFn: params ? ({ signal }) => readList(path, params, signal) : skipToken,
  });
}

/** Reads a list of any length, a page at a time. */
export function usePages<Path extends keyof Lists>(
  path: Path,
  params: Params<Path>,
  limit = 25,
): Pages<Lists[Path]> {
  const { data, error, refetch, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: [path, params, limit],
    queryFn: ({ pageParam, signal }) =>
      readPage(path, { ...params, limit, cursor: pageParam }, signal),
    initialPageParam: null as string | null,
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
  });
  return {
    data: data?.pages.flatMap(({ items }) => items),
    error,
    refetch,
    csv: address(path, { ...params, format: "csv" }),
    more: hasNextPage ? () => fetchNextPage() : undefined,
  };
}

/** A value, once it has stopped changing. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** Follows a form with a route that stores nothing. The last answer stays until the next comes. */
export function useComputed<Route extends keyof Sends>(
  route: Route,
  params: Params<Route>,
  body: Sends[Route][0] | null,
): UseQueryResult<Sends[Route][1]> {
  const settled: Sends[Route][0] | null = JSON.parse(useSettled(JSON.stringify(body)));
  return useQuery({
    queryKey: [route, params, settled],
    queryFn: settled ? ({ signal }) => send(route, params, settled, signal) : skipToken,
    placeholderData: settled ? keepPreviousData : undefined,
  });
}

/** A change, after which the screen is read again. */
export function useChange<Input = void, Result = unknown>(
  change: (input: Input) => Promise<Result>,
  onDone?: (result: Result) => void,
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: change,
    onSuccess(result) {
      onDone?.(result);
      // After the next render, so that a page which has been left is not read again.
      setTimeout(refreshAll);
    },
  });
}
